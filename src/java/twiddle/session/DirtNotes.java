package twiddle.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.pattern.Controls;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;
import twiddle.pattern.Target;
import twiddle.planner.CueSink;
import twiddle.planner.ParamSink;
import twiddle.planner.Window;
import twiddle.processor.SampleBank;
import twiddle.rack.LoadedSet;
import twiddle.set.Keys;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** Reads SuperDirt's /dirt/play, as Tidal sends it: names and values in turn. One thread. */
final class DirtNotes {
    @Limit("Seconds that a note from /dirt/play lasts")
    static final int MAX_SECONDS = 600;

    /** Tidal's own names, which set no parameter. */
    private static final Set<String> OWN = Set.of(
            "s",
            "n",
            "note",
            "octave",
            "cps",
            "cycle",
            "delta",
            "orbit",
            "_id_",
            "nudge",
            "latency",
            "legato",
            "sustain",
            "gain",
            "amp",
            "velocity",
            "pan",
            "midichan",
            "ccn",
            "ccv",
            "progNum",
            "miditouch",
            "midibend");

    private static final double USUAL_AMP = 0.4;
    private static final int MIDI_MAX = 127;
    private static final int BEND_MAX = 16_383;
    private static final int MIDDLE_C = 60;
    private static final int MIDDLE_OCTAVE = 5;
    private static final int MOST_SINKS_KEPT = 4096;
    private static final Span BAR = Span.bar(0);

    /** The note is planned as the first event of a pattern would be, and then given its own time and length. */
    private static final Window START = new Window(new Timeline(48_000, 120, Meter.COMMON), 1, 0, 1, Ratio.ZERO, null);

    record Note(List<Cue> cues, double seconds) {}

    private final LivePlayer player;
    private final Map<Target, CueSink> sinks = new HashMap<>();
    private long wiring = -1;

    DirtNotes(LivePlayer player) {
        this.player = player;
    }

    /** {@code warn} hears of names that are passed over. */
    Note read(List<Object> arguments, Consumer<String> warn) {
        Map<String, Object> values = pairs(arguments);
        String sound = Plain.string(values.get("s"), "s");
        LoadedSet loaded = player.rack.loadedSet();
        boolean isPlugin = loaded.set().plugins().containsKey(new Key(sound)) || sound.equals(Keys.MIDI_OUT.name());
        Key plugin = isPlugin ? new Key(sound) : sampler(loaded, sound);
        double n = number(values, "n", 0);
        double pitch = MIDDLE_C
                + number(values, "note", isPlugin ? n : 0)
                + 12 * (number(values, "octave", MIDDLE_OCTAVE) - MIDDLE_OCTAVE);
        Controls controls = Controls.DEFAULT
                .withVelocity(velocity(values))
                .withChannel((int) Plain.number(number(values, "midichan", 0), "midichan", 0, 15))
                .withDetails(all -> all.withPan(Math.clamp(2 * number(values, "pan", 0.5) - 1, -1, 1)))
                .withDetails(all -> isPlugin ? all : all.withSample(sound + ":" + (int) n));
        CueSink notes = sink(new Target.Notes(plugin));
        Map<ParamSink, Object> locks = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (OWN.contains(name)) return;
            try {
                ParamSink parameter = parameter(plugin, name);
                double _ = parameter.normalize(value);
                locks.put(parameter, value);
            } catch (TwiddleException e) {
                warn.accept("Tidal's " + Plain.show(name) + " is passed over. " + e.getMessage());
            }
        });
        List<Cue> cues = new ArrayList<>();
        midiControls(values)
                .forEach((number, position) -> sink(new Target.Control(plugin, number))
                        .cues(new Hap(BAR, BAR, new Norm(position), controls), START, cues));
        boolean hasNote = cues.isEmpty() || values.containsKey("n") || values.containsKey("note");
        if (hasNote) notes.cues(new Hap(BAR, BAR, pitch, controls), locks, START, cues);
        double seconds = number(values, "sustain", number(values, "delta", 1) * number(values, "legato", 1));
        return new Note(cues, Plain.number(seconds, "The seconds of a note", 0, MAX_SECONDS));
    }

    /** By number, as in {@link Target.Control}, each from 0 to 1. */
    private static Map<Integer, Double> midiControls(Map<String, Object> values) {
        Map<Integer, Double> controls = new LinkedHashMap<>();
        if (values.containsKey("ccn"))
            controls.put((int) Plain.number(values.get("ccn"), "ccn", 0, MIDI_MAX), share(values, "ccv", MIDI_MAX));
        if (values.containsKey("progNum")) controls.put(Target.Control.PROGRAM, share(values, "progNum", MIDI_MAX));
        if (values.containsKey("miditouch"))
            controls.put(Target.Control.AFTERTOUCH, share(values, "miditouch", MIDI_MAX));
        if (values.containsKey("midibend")) controls.put(Target.Control.BEND, share(values, "midibend", BEND_MAX));
        return controls;
    }

    private static double share(Map<String, Object> values, String name, double most) {
        return Math.clamp(number(values, name, 0) / most, 0, 1);
    }

    private static Map<String, Object> pairs(List<Object> arguments) {
        if (arguments.size() % 2 != 0) throw new TwiddleException("It needs a value for each name.");
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i += 2)
            values.put(Plain.string(arguments.get(i), "A name"), arguments.get(i + 1));
        return values;
    }

    private static double number(Map<String, Object> values, String name, double otherwise) {
        return values.containsKey(name) ? Plain.number(values.get(name), name) : otherwise;
    }

    /** SuperDirt takes gain to the fourth power. */
    private static double velocity(Map<String, Object> values) {
        double level = Math.pow(Math.clamp(number(values, "gain", 1), 0, 2), 4)
                * Math.clamp(number(values, "amp", USUAL_AMP), 0, 10)
                / USUAL_AMP;
        return Math.clamp(Math.clamp(number(values, "velocity", Controls.DEFAULT.velocity()), 0, 1) * level, 0, 1);
    }

    private static Key sampler(LoadedSet loaded, String sound) {
        return loaded.set().plugins().keySet().stream()
                .filter(key -> !loaded.isMissing(key)
                        && loaded.slot(key).plugin().info().isJvmProcessor()
                        && loaded.slot(key).plugin().feature(SampleBank.class).isPresent())
                .findFirst()
                .orElseThrow(() -> new TwiddleException(Plain.show(sound)
                        + " is no plugin's key. To play samples, load (plugin :drums \"Twiddle Sampler\")."));
    }

    /** A name with a capital or a space is a title, which is how a plugin's own Gain or Pan is reached. */
    private ParamSink parameter(Key plugin, String name) {
        if (plugin.equals(Keys.MIDI_OUT)) throw new TwiddleException(plugin + " has no parameters.");
        return (ParamSink) sink(new Target.Param(plugin, Names.key(name).equals(name) ? new Key(name) : name));
    }

    private CueSink sink(Target target) {
        if (wiring != player.wiringVersion() || sinks.size() > MOST_SINKS_KEPT) sinks.clear();
        wiring = player.wiringVersion();
        return sinks.computeIfAbsent(target, player.binder::sink);
    }
}
