package twiddle.pattern.functions;

import java.util.List;
import java.util.function.BiFunction;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.pattern.Between;
import twiddle.pattern.Controls;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Target;

/** Says where events go and how they are played. An outer setting replaces an inner one. */
final class EventControls {
    @Limit("Legato of a note, as a multiple of its step")
    static final int MAX_LEGATO = 1000;

    private EventControls() {}

    static PatternNode aimed(Target target, PatternNode node) {
        if (target instanceof Target.Control control) node.knownValues().forEach(value -> midi(control, value));
        return new PatternNode(node.load().deeper(), List.of(), node.each((hap, query) -> {
            Object value = switch (target) {
                case Target.Notes _ -> note(hap, query);
                case Target.Param _, Target.Osc _ -> hap.value();
                case Target.Control control -> midi(control, hap.value());
            };
            return List.of(
                    new Hap(hap.whole(), hap.part(), value, hap.controls().withTarget(target)));
        }));
    }

    private static Object note(Hap hap, Query query) {
        if (hap.value() instanceof String keyswitch) return keyswitch;
        double pitch = Melody.pitch(hap, query);
        if (hap.value() instanceof Curve) {
            throw new TwiddleException("A signal runs from 0 to 1. To play it as notes, use (between :c3 :c5 ...).");
        }
        if (hap.value() instanceof Norm || hap.value() instanceof Boolean) {
            throw Plain.expected("A note", "a name such as c4 or a MIDI number", hap.value());
        }
        return pitch;
    }

    private static Object midi(Target.Control control, Object value) {
        return switch (value) {
            case Norm _, Curve _ -> value;
            case Boolean on -> new Norm(on ? 1 : 0);
            case String text when text.equals("t") -> new Norm(1);
            case Between between -> between.withEnds(end -> midi(control, end));
            default -> control.normalized(HapValues.number(value, "A MIDI value"));
        };
    }

    /** Takes each number, from 0 to {@code top}, as a normalized value. */
    static PatternNode normalized(long top, PatternNode node) {
        return new PatternNode(
                node.load().deeper(),
                List.of(),
                node.each((hap, _) -> List.of(hap.withValue(normalized(top, hap.value())))));
    }

    private static Object normalized(long top, Object value) {
        return switch (value) {
            case Number number -> new Norm(number.doubleValue() / top);
            case Between between -> between.withEnds(end -> normalized(top, end));
            default -> value;
        };
    }

    static PatternNode velocity(PatternNode amount, PatternNode node) {
        return set(PatternArgument.number(amount, "A velocity", 0, 1), Controls::withVelocity, node);
    }

    static PatternNode legato(PatternNode amount, PatternNode node) {
        return set(PatternArgument.number(amount, "A legato", 0, MAX_LEGATO), Controls::withLegato, node);
    }

    static PatternNode channel(PatternNode number, PatternNode node) {
        return set(
                PatternArgument.whole(number, "A MIDI channel", 1, 16),
                (was, n) -> was.withChannel(n.intValue() - 1),
                node);
    }

    static PatternNode pan(PatternNode place, PatternNode node) {
        return set(
                PatternArgument.number(place, "A pan", -1, 1),
                (was, pan) -> was.withDetails(all -> all.withPan(pan)),
                node);
    }

    static PatternNode sample(PatternNode names, PatternNode node) {
        PatternArgument<String> name =
                new PatternArgument<>(names, value -> value instanceof Number ? Plain.show(value) : value.toString());
        return set(name, (was, sample) -> was.withDetails(all -> all.withSample(sample)), node);
    }

    /** A value is read at the note's onset, and a rest leaves the note without one. */
    static PatternNode lock(Object name, PatternNode values, PatternNode node) {
        PatternArgument<Object> value = new PatternArgument<>(values, given -> given);
        return new PatternNode(node.load().under(value.load()), List.of(node), node.each((note, query) -> {
            if (note.whole() == null || !note.controls().pitched()) return List.of(note);
            query.spend(note.controls().details().locks().size());
            List<Object> found = value.at(note.start(), query);
            return found.isEmpty()
                    ? List.of(note)
                    : found.stream()
                            .map(one -> note.withControls(note.controls().withDetails(all -> all.withLock(name, one))))
                            .toList();
        }));
    }

    private static <T> PatternNode set(
            PatternArgument<T> amount, BiFunction<Controls, T, Controls> change, PatternNode node) {
        return new PatternNode(
                node.load().under(amount.load()),
                List.of(node),
                amount.applied(node, (hap, value) -> hap.withControls(change.apply(hap.controls(), value))));
    }
}
