package twiddle.pattern;

import java.util.List;
import java.util.function.BiFunction;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Norm;
import twiddle.data.Plain;

/** Says where events go and how they are played. An outer setting replaces an inner one. */
final class Playing {
    @Limit("Legato of a note, as a multiple of its step")
    static final int MAX_LEGATO = 1000;

    private Playing() {}

    static Node aimed(Target target, Node node) {
        if (target instanceof Target.Control control) node.knownValues().forEach(value -> midi(control, value));
        return new Node(node.load().deeper(), List.of(), node.each((hap, query) -> {
            Object value = switch (target) {
                case Target.Notes _ -> note(hap, query);
                case Target.Param _ -> hap.value();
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
            case Between between -> between.withEnds(end -> midi(control, end));
            default -> control.normalized(HapValues.number(value, "A MIDI value"));
        };
    }

    /** Takes each number, from 0 to {@code top}, as a normalized value. */
    static Node normalized(long top, Node node) {
        return new Node(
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

    static Node velocity(Node amount, Node node) {
        return set(Amount.number(amount, "A velocity", 0, 1), Controls::withVelocity, node);
    }

    static Node legato(Node amount, Node node) {
        return set(Amount.number(amount, "A legato", 0, MAX_LEGATO), Controls::withLegato, node);
    }

    static Node channel(Node number, Node node) {
        return set(Amount.whole(number, "A MIDI channel", 1, 16), (was, n) -> was.withChannel(n.intValue() - 1), node);
    }

    private static <T> Node set(Amount<T> amount, BiFunction<Controls, T, Controls> change, Node node) {
        return new Node(
                node.load().under(amount.load()),
                List.of(node),
                amount.applied(node, (hap, value) -> hap.withControls(change.apply(hap.controls(), value))));
    }
}
