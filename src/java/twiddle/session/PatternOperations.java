package twiddle.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.param.Scale;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.pattern.Target;
import twiddle.planner.PatternPart;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.set.Address;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Routing;
import twiddle.set.Timing;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** Starts and stops patterns, and sets the time they play in. */
public final class PatternOperations {
    @Limit("Patterns playing at once")
    static final int MAX_PATTERNS = 10_000;

    @Limit("Bars in a :quant, a tempo ramp, a capture or a timed recording")
    static final int MAX_BARS = 100_000;

    private static final double SAME_DB = 0.1;
    private static final Key GAIN = new Key("gain");

    private final SetEditor setEditor;
    private final LivePlayer player;

    PatternOperations(SetEditor setEditor, LivePlayer player) {
        this.setEditor = setEditor;
        this.player = player;
    }

    /** Starts or replaces patterns by key, all on one sample. If one has a mistake, nothing changes. */
    public void play(Map<?, ?> given, @Nullable Object options) {
        play(given, options, Map.of());
    }

    private void play(Map<?, ?> given, @Nullable Object options, Map<Address, Double> valuesBefore) {
        Ratio quant = quant(new Options(options, "the options of play", "quant"), Ratio.ONE);
        Map<Key, Pattern> patterns = new LinkedHashMap<>();
        Plain.entries(given, "The patterns")
                .forEach((key, pattern) -> patterns.put(Keys.readable(key), Patterns.of(pattern)));
        requireRoom(patterns);
        long wiring = player.wiringVersion();
        Map<Key, PatternPart> parts = new LinkedHashMap<>();
        patterns.forEach((key, pattern) -> parts.put(key, boundAndTried(key, pattern)));
        if (player.oscSender().isEmpty()
                && patterns.values().stream()
                        .flatMap(pattern -> pattern.targets().stream())
                        .anyMatch(Target.Osc.class::isInstance))
            Notices.say("OSC goes nowhere until you say where, as in (osc-out {:port 9000}).");
        setEditor
                .loadedSet()
                .slots()
                .values()
                .forEach(slot -> slot.microtuning().await());
        setEditor.change(set -> {
            SetChange change = new SetChange(
                    set.edit(editor -> parts.forEach((key, part) -> editor.patterns.put(key, part.source()))));
            change.replayed.addAll(parts.keySet());
            if (wiring == player.wiringVersion()) change.boundPatterns.putAll(parts);
            change.quant = quant;
            change.valuesBefore.putAll(valuesBefore);
            return change;
        });
    }

    private PatternPart boundAndTried(Key key, Pattern pattern) {
        try {
            PatternPart part = player.binder.bindOrThrow(setEditor.loadedSet().withoutHints(pattern));
            player.planner().rehearse(part);
            part.prepare();
            return part;
        } catch (TwiddleException e) {
            throw new TwiddleException("Cannot play " + key + ". " + e.getMessage(), e);
        }
    }

    private void requireRoom(Map<Key, Pattern> added) {
        Map<Key, Pattern> playing = setEditor.set().patterns();
        if (playing.size()
                        + added.keySet().stream()
                                .filter(key -> !playing.containsKey(key))
                                .count()
                > MAX_PATTERNS) {
            throw new TwiddleException("A set has a limit of " + MAX_PATTERNS + " patterns.");
        }
    }

    /**
     * Plays a pattern that takes a track's gain to silence, or up to the gain that it was given. A fade in starts from silence,
     * unless the track is on its way there. Gives the pattern's key.
     */
    public Key fade(Object name, boolean in, Object bars, @Nullable Object options) {
        Key track = Keys.track(Key.of(name));
        LoadedSet loaded = setEditor.loadedSet();
        if (!loaded.set().allTracks().containsKey(track))
            throw Routing.unknownTrack(track, loaded.set().allTracks().keySet());
        Key key = Keys.readable(fadeKey(track));
        Control gain = loaded.control(Keys.fader(track), GAIN);
        Scale scale = gain.slot().values().scale(gain.info());
        double off = scale.denormalize(0);
        double position = gain.slot().plugin().value(gain.info().id());
        double now = scale.denormalize(position);
        Object given =
                loaded.set().params().getOrDefault(Keys.fader(track), Map.of()).get(GAIN);
        double level = given == null ? off : scale.denormalize(gain.normalize(given));
        double to =
                !in ? off : level > off ? level : scale.denormalize(gain.info().defaultNormalized());
        double from = in && now > to - SAME_DB ? off : now;
        double length = Plain.number(bars, "The bars of a fade", 1.0 / 1024, MAX_BARS);
        play(
                Map.of(
                        key,
                        Patterns.automate(Keys.fader(track), GAIN, Patterns.call("fade", List.of(from, to, length)))),
                options,
                Map.of(gain.address(), position));
        return key;
    }

    private static Key fadeKey(Key track) {
        return new Key("fade/" + track.name());
    }

    /** A fade that stayed in the set would move the gain again in a render, and when the set is next loaded. */
    static void endFadeOf(Address address, LiveSet.Editor editor) {
        if (Keys.isFader(address.owner()) && address.param().equals(GAIN))
            editor.patterns.remove(fadeKey(Keys.track(address.owner())));
    }

    /** Stops patterns by key; the list may end in a map of options. Stopping one that is not playing does nothing. */
    public void stop(List<?> arguments) {
        List<Object> items = Plain.list(arguments, "The patterns to stop");
        boolean hasOptions = !items.isEmpty() && items.getLast() instanceof Map<?, ?>;
        Ratio quant =
                quant(new Options(hasOptions ? items.getLast() : null, "the options of stop", "quant"), Ratio.ONE);
        List<Key> keys = items.stream()
                .limit(items.size() - (hasOptions ? 1 : 0))
                .map(Key::of)
                .toList();
        if (keys.isEmpty()) throw new TwiddleException("Name a pattern, as in (stop :line), or stop all with (hush).");
        setEditor.change(set -> {
            Set<Key> sounding = player.planner().keys();
            for (Key key : keys) {
                if (set.patterns().containsKey(key) || sounding.contains(key)) continue;
                Notices.say(TwiddleException.describe(
                        Routing.unknown("pattern", key, set.patterns().keySet(), "Nothing is playing.")));
            }
            SetChange change = new SetChange(set.edit(editor -> keys.forEach(editor.patterns::remove)));
            change.replayed.addAll(keys);
            change.quant = quant;
            return change;
        });
    }

    /** Stops every pattern now, also those still running out their last bar, and ends every note. */
    public void hush() {
        setEditor.change(set -> {
            SetChange change = new SetChange(set.edit(editor -> editor.patterns.clear()));
            change.replayed.addAll(player.planner().keys());
            change.quant = Ratio.ZERO;
            return change;
        });
        player.liveEngine().engine.releaseNotes();
    }

    /** False if there is nothing to undo. */
    public boolean undo() {
        return setEditor.undo();
    }

    public void bpm(Object value, @Nullable Object given) {
        refuseInDaw("tempo");
        double bpm = Timeline.bpm(value);
        player.following.checkTempo(bpm);
        Options options = new Options(given, "the options of bpm", "over", "quant");
        Ratio quant = quant(options, Ratio.ZERO);
        double over = options.number("over", 0, 0, MAX_BARS);
        setEditor.change(set -> {
            SetChange change = new SetChange(set.edit(editor -> editor.timing =
                    new Timing(bpm, set.timing().meter(), set.timing().grid())));
            change.tempoQuant = quant;
            change.rampBars = over;
            change.setsTempo = true;
            return change;
        });
    }

    public void timeSignature(List<?> beatsAndUnit) {
        refuseInDaw("time signature");
        Meter meter = Meter.of(beatsAndUnit);
        setEditor.edit(editor -> editor.timing = new Timing(editor.timing.bpm(), meter, editor.timing.grid()));
    }

    public void curveGrid(Object frames) {
        int grid = Timing.grid(frames);
        setEditor.edit(editor -> editor.timing = new Timing(editor.timing.bpm(), editor.timing.meter(), grid));
    }

    public Timing timing() {
        return player.timing();
    }

    private void refuseInDaw(String what) {
        if (player.inDaw) throw new TwiddleException("Patterns follow the DAW's " + what + ". Change it there.");
    }

    private static Ratio quant(Options options, Ratio otherwise) {
        double _ = options.number("quant", 0, 0, MAX_BARS);
        return options.find("quant").map(value -> Ratio.from(value, ":quant")).orElse(otherwise);
    }
}
