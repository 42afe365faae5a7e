package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import twiddle.base.TwiddleException;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Between;
import twiddle.pattern.Controls;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.Lengths;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Span;

/** Works on a pattern's numbers, and keeps its rhythm. Text passes untouched. */
final class Arithmetic {
    private Arithmetic() {}

    /** An operation that is a straight line in each of its arguments, and so can work on the ends of signals. */
    static PatternNode linear(String name, DoubleBinaryOperator operation, PatternNode amount, PatternNode node) {
        return applied(
                name,
                (value, n) -> changed(value, x -> changed(n, y -> result(operation, x, y, name), name), name),
                amount,
                node);
    }

    static PatternNode divide(PatternNode divisor, PatternNode node) {
        return applied(
                "div",
                (value, by) -> {
                    if (!(by instanceof Double n))
                        throw new TwiddleException(
                                "A signal cannot be divided by a signal. Give either a rhythm with (segment 16 ...).");
                    return changed(value, x -> result((a, b) -> a / b, x, n, "div"), "div");
                },
                divisor,
                node);
    }

    /** The remainder has the sign of the divisor. */
    static PatternNode modulo(PatternNode divisor, PatternNode node) {
        PatternNode timed = new PatternNode(
                node.load(),
                List.of(),
                node.each((hap, query) -> List.of(query.instant() ? frozen(hap) : Rhythms.timed(hap, "modulo"))));
        return applied(
                "modulo",
                (value, by) -> value instanceof String
                        ? value
                        : result(
                                (x, n) -> x - n * Math.floor(x / n),
                                HapValues.number(value, "A value for modulo"),
                                HapValues.number(by, "The amount of modulo"),
                                "modulo"),
                new PatternNode(divisor.load(), List.of(divisor), divisor.each((hap, _) -> List.of(frozen(hap)))),
                timed);
    }

    private static Hap frozen(Hap hap) {
        return hap.withValue(HapValues.frozen(hap.value(), hap.start()));
    }

    /** The change is given the amount as a Double or, where both are signals, as the amount's moving value. */
    private static PatternNode applied(
            String name, BinaryOperator<Object> change, PatternNode amount, PatternNode node) {
        PatternArgument<Object> by =
                new PatternArgument<>(amount, value -> HapValues.number(value, "The amount of " + name));
        return new PatternNode(node.load().under(by.load()), List.of(), node.each((hap, query) -> {
            if (hap.whole() != null)
                return by.at(hap.start(), query).stream()
                        .map(n -> hap.withValue(change.apply(hap.value(), n)))
                        .toList();
            List<Hap> haps = new ArrayList<>();
            for (Hap other : by.over(hap.part(), query)) {
                Object value = change.apply(hap.value(), other.value());
                query.spend(HapValues.size(value));
                haps.add(hap.during(null, other.part())
                        .withValue(value instanceof Double ? new Between(value, value, new Curves.Level(0)) : value));
            }
            return haps;
        }));
    }

    private static Object changed(Object value, DoubleFunction<Object> operation, String name) {
        return switch (value) {
            case String text when Lengths.of(text).isEmpty() -> text;
            case Norm _ ->
                throw new TwiddleException(name
                        + " works on numbers, and not on (norm x) or a MIDI controller. Apply it before cc or bend.");
            case Curve curve -> changed(new Between(0.0, 1.0, curve), operation, name);
            case Between between -> between.withEnds(end -> changed(end, operation, name));
            default -> operation.apply(HapValues.number(value, "A value for " + name));
        };
    }

    private static Object result(DoubleBinaryOperator operation, double x, double amount, String name) {
        return Plain.number(operation.applyAsDouble(x, amount), "The result of " + name);
    }

    /** From 0 to below a count. Like choose, it picks once a bar, or whenever it is read. */
    static PatternNode randomWhole(PatternNode count) {
        PatternArgument<Long> below = PatternArgument.whole(count, "The count of random-int", 1, Integer.MAX_VALUE);
        return new PatternNode(
                LoadEstimate.LEAF.under(below.load()),
                List.of(),
                below.during(n -> TimeFunctions.byBar(bar -> (span, query) -> {
                    double chance = Chance.at(query, Chance.WHOLE, query.instant() ? span.begin() : Ratio.of(bar));
                    return List.of(new Hap(Span.bar(bar), span, Math.floor(chance * n), Controls.DEFAULT));
                })));
    }
}
