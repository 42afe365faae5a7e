package twiddle.planner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.pattern.Between;
import twiddle.pattern.Controls;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.NoteDetails;
import twiddle.pattern.Span;
import twiddle.processor.Event;
import twiddle.processor.Expressions;
import twiddle.processor.NoteExtras;

/** Plays notes, with their keyswitches, pan and expressions, on one plugin. */
public record NoteSink(
        Key plugin, Inlet inlet, NoteNames names, List<Expressions.Type> expressions, Fractions fractions)
        implements CueSink {
    private static final String POLY_PRESSURE = "poly-pressure";

    /** Hears of pitches between the semitones before they are played. */
    public interface Fractions {
        void expect(int nearestPitch);
    }

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        Span whole = Objects.requireNonNull(hap.whole());
        Controls controls = hap.controls();
        double begin = whole.begin().doubleValue();
        double pitch = pitch(hap.value());
        long onset = window.frameAt(whole.begin());
        boolean starts = hap.hasOnset() && window.holds(onset);
        if (starts && controls.velocity() > 0) {
            boolean keyswitch = hap.value() instanceof String word && names.isKeyswitch(word);
            if (pitch != Math.rint(pitch)) fractions.expect((int) Math.round(pitch));
            out.add(new Cue.Note(
                    onset,
                    inlet,
                    controls.channel(),
                    pitch,
                    controls.velocity(),
                    endBar(hap),
                    keyswitch,
                    extras(controls.details())));
        }
        controls.expressions().forEach((name, value) -> {
            Event shape = shape(name, controls.channel(), (int) Math.round(pitch));
            Curve curve = HapLevels.curve(value, amount -> normalized(shape, amount));
            shape.tuning = Event.tuningOf(pitch);
            HapLevels.Points points = (frame, level, _) -> {
                Event event = new Event().copy(shape);
                event.value = level;
                out.add(new Cue.Message(frame, inlet, event));
            };
            if (value instanceof Curve || value instanceof Between) {
                HapLevels.sample(curve, hap.part(), hap.hasOnset(), window, points);
            } else if (starts) {
                points.add(onset, HapLevels.at(curve, begin), false);
            }
        });
    }

    /** A parameter that allows it takes the lock for this note alone. */
    @Override
    public void cues(Hap hap, Map<ParamSink, Object> locks, Window window, List<Cue> out) {
        Map<ParamSink, Object> shared = new LinkedHashMap<>(locks);
        shared.keySet().removeIf(parameter -> parameter.perNote);
        CueSink.super.cues(hap, shared, window, out);
        Ratio begin = Objects.requireNonNull(hap.whole()).begin();
        long onset = window.frameAt(begin);
        if (shared.size() == locks.size()
                || !hap.hasOnset()
                || !window.holds(onset)
                || hap.controls().velocity() <= 0) return;
        double pitch = pitch(hap.value());
        locks.forEach((parameter, value) -> {
            if (!parameter.perNote) return;
            Event event = new Event()
                    .set(
                            Event.NOTE_PARAM,
                            hap.controls().channel(),
                            (int) Math.round(pitch),
                            parameter.normalizedAt(value, begin));
            event.id = parameter.id();
            event.tuning = Event.tuningOf(pitch);
            out.add(new Cue.Message(onset, inlet, event));
        });
    }

    static double endBar(Hap note) {
        Span whole = Objects.requireNonNull(note.whole());
        double begin = whole.begin().doubleValue();
        double end = whole.end().doubleValue();
        return note.controls().legato() == 1
                ? end
                : begin + (end - begin) * note.controls().legato();
    }

    /** Whether the plugin can place each note on its own. */
    public boolean pans() {
        return expressions.stream().anyMatch(type -> type.id() == Expressions.PAN);
    }

    private @Nullable NoteExtras extras(NoteDetails details) {
        if (details.sample() != null)
            throw new TwiddleException(plugin + " plays no samples by name. Twiddle Sampler does.");
        return details.pan() != 0 && pans() ? new NoteExtras(details.pan(), null) : null;
    }

    private double pitch(Object value) {
        return value instanceof String word ? names.pitch(word) : Plain.number(value, "A note for " + plugin, 0, 127);
    }

    private Event shape(Object name, int channel, int pitch) {
        if (name instanceof Key key && key.name().equals(POLY_PRESSURE)) {
            return new Event().set(Event.POLY_PRESSURE, channel, pitch, 0);
        }
        Event event = new Event().set(Event.EXPRESSION, channel, pitch, 0);
        event.id = type(plugin, expressions, name).id();
        return event;
    }

    /** An expression type by keyword, title or ID. */
    public static Expressions.Type type(Key plugin, List<Expressions.Type> types, Object name) {
        if (types.isEmpty()) throw new TwiddleException("Note expression is not supported by " + plugin + ".");
        String word = name instanceof Key key ? key.name() : String.valueOf(name);
        Optional<Expressions.Type> found = types.stream()
                .filter(type -> name instanceof Number id
                        ? Integer.toUnsignedLong(type.id()) == id.longValue()
                        : type.key().name().equals(Names.key(word))
                                || type.title().equalsIgnoreCase(word))
                .findFirst();
        return found.orElseThrow(() -> new TwiddleException(plugin + " has no note expression " + Plain.show(name) + "."
                + Names.suggestion(
                        word, types.stream().map(type -> type.key().toString()).toList())));
    }

    private static double normalized(Event shape, Object amount) {
        if (amount instanceof Norm norm) return norm.value();
        if (shape.kind != Event.EXPRESSION || shape.id != Expressions.TUNING)
            return Plain.number(amount, "A note expression", 0, 1);
        int most = Expressions.TUNING_SEMITONES;
        return Expressions.tuning(Plain.number(amount, "A tuning in semitones", -most, most));
    }
}
