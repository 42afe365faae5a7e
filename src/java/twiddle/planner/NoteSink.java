package twiddle.planner;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.pattern.Between;
import twiddle.pattern.Controls;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;
import twiddle.processor.Event;
import twiddle.processor.Expressions;
import twiddle.processor.Keyswitches;

/** Plays notes, with their keyswitches and expressions, on one plugin. */
public record NoteSink(
        Key plugin,
        Inlet inlet,
        List<Keyswitches.Switch> switches,
        List<Expressions.Type> expressions,
        Fractions fractions)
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
            double end = whole.end().doubleValue();
            double endBar = controls.legato() == 1 ? end : begin + (end - begin) * controls.legato();
            boolean keyswitch = hap.value() instanceof String;
            if (pitch != Math.rint(pitch)) fractions.expect((int) Math.round(pitch));
            out.add(new Cue.Note(onset, inlet, controls.channel(), pitch, controls.velocity(), endBar, keyswitch));
        }
        controls.expressions().forEach((name, value) -> {
            Event shape = shape(name, controls.channel(), (int) Math.round(pitch));
            Curve curve = HapLevels.curve(value, amount -> normalized(shape, amount));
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

    private double pitch(Object value) {
        if (value instanceof String word) return keyswitch(word);
        return Plain.number(value, "A note for " + plugin, 0, 127);
    }

    private int keyswitch(String word) {
        for (Keyswitches.Switch known : switches)
            if (known.key().name().equals(Names.key(word))) return known.lowNote();
        String hint = switches.isEmpty()
                ? ". Notes are written as in c4, eb3 or f#2."
                : ", nor a keyswitch of " + plugin + "."
                        + Names.suggestion(
                                word,
                                switches.stream()
                                        .map(known -> known.key().name())
                                        .toList());
        throw new TwiddleException(Plain.show(word) + " is not a note" + hint);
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
