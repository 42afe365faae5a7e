package twiddle.pattern;

import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.functions.Curves;

/** Reads and converts haps' values. Inside this package a value may also be a Word, or any kind of Number. */
public final class HapValues {
    private HapValues() {}

    /** Text as a single value. */
    public static Object word(String text) {
        OptionalInt pitch = Pitches.of(text);
        return pitch.isPresent() ? new Word(text, pitch.getAsInt()) : text;
    }

    /** A value that does not move, as a number. */
    public static double number(Object value, String what) {
        return numberAt(value, 0, what);
    }

    /** With no parameter to give a taper, a Between moves in a straight line. */
    public static double numberAt(Object value, double bar, String what) {
        return switch (value) {
            case Number number -> number.doubleValue();
            case Word word -> word.pitch();
            case Norm norm -> norm.value();
            case Boolean on -> on ? 1 : 0;
            case Curve curve -> curve.at(bar);
            case Between(Object low, Object high, Curve position) -> {
                double from = numberAt(low, bar, what);
                double to = numberAt(high, bar, what);
                yield Math.clamp(from + (to - from) * position.at(bar), Math.min(from, to), Math.max(from, to));
            }
            default ->
                Lengths.of(value)
                        .orElseThrow(() -> Plain.expected(what, "a number", value))
                        .doubleValue();
        };
    }

    public static Ratio ratio(Object value, String what) {
        if (value instanceof Word || value instanceof String)
            return Lengths.of(value).orElseThrow(() -> Plain.expected(what, "a number", value));
        return Ratio.from(value instanceof Number ? value : (Object) number(value, what), what);
    }

    /** Held as it is at one time. */
    public static Object frozen(Object value, Ratio time) {
        return withCurves(value, curve -> new Curves.Level(curve.at(time.doubleValue())));
    }

    /** Held as it is where a stretch of time begins for it, which for a signal that runs backwards is at the end. */
    public static Object frozen(Object value, Span span) {
        return withCurves(
                value,
                curve -> new Curves.Level(
                        curve.at((Curves.isReversed(curve) ? span.end() : span.begin()).doubleValue())));
    }

    public static Object withCurves(Object value, UnaryOperator<Curve> change) {
        return switch (value) {
            case Curve curve -> change.apply(curve);
            case Between(Object low, Object high, Curve position) ->
                new Between(withCurves(low, change), withCurves(high, change), change.apply(position));
            default -> value;
        };
    }

    /** How many values it is made of. */
    public static int size(Object value) {
        return value instanceof Between between ? size(between.low()) + size(between.high()) : 1;
    }

    /** With only the kinds of value that {@link Hap} promises. */
    static Hap published(Hap hap) {
        boolean named = hap.controls().target() instanceof Target.Param;
        Hap plain = hap.withEachValue(value -> published(value, named));
        if (hap.controls().target() == null && hap.value() instanceof String text)
            plain = plain.withValue(Lengths.unlessAName(text));
        if (hap.controls().details().locks().isEmpty()) return plain;
        return plain.withControls(
                plain.controls().withDetails(details -> details.withEachLock(value -> published(value, true))));
    }

    private static Object published(Object value, boolean named) {
        return switch (value) {
            case Word word -> named ? word.text() : (Object) (double) word.pitch();
            case Number number -> number.doubleValue();
            case Between between -> between.withEnds(end -> published(end, named));
            default -> value;
        };
    }
}
