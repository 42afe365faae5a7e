package twiddle.pattern;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.data.Edn;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.pattern.functions.FunctionCall;
import twiddle.pattern.functions.Vocabulary;

/** Makes patterns. */
public final class Patterns {
    private Patterns() {}

    /** From a pattern, mini-notation, a number, boolean, Key, Norm, list, set, Form or tagged literal. */
    public static Pattern of(@Nullable Object value) {
        return PatternReader.TOP.pattern(value);
    }

    /** As {@link #of}, where text may also be pattern data in EDN, which starts as no mini-notation can. */
    public static Pattern read(Object value) {
        return of(
                value instanceof String text && text.matches("(?s)\\s*[(#].*") ? Edn.read(text, "The pattern") : value);
    }

    /**
     * Any function of the pattern language by its name: {@code call("fast", List.of(2, "c4 e4"))}. A function of a
     * pattern is a {@code Function}, and one of time a {@code DoubleUnaryOperator}.
     */
    public static Pattern call(String name, List<?> arguments) {
        return Vocabulary.build(new FunctionCall(name, arguments, PatternReader.TOP));
    }

    /**
     * The function of a pattern that a call stands for when its last argument was left out. Such a call is a pattern
     * itself where the function has optional arguments, as in (degrade 0.3).
     */
    public static Optional<Function<Pattern, Pattern>> asFunction(Pattern call) {
        if (!(call.form() instanceof Form form) || !Vocabulary.takesOneMore(form)) return Optional.empty();
        return Optional.of(subject -> call(form.head(), form.with(subject).arguments()));
    }

    public static Pattern notes(Key plugin, Object pattern) {
        return call("notes", List.of(plugin, pattern));
    }

    public static Pattern automate(Key plugin, Object name, Object pattern) {
        return call("automate", List.of(plugin, name, pattern));
    }

    /** With each number, from 0 to {@code top}, as a normalized value. */
    public static Pattern normalized(int top, Object pattern) {
        return call("normalized", List.of(top, pattern));
    }

    /** The number is that of a {@link Target.Control}. */
    public static Pattern control(Key plugin, int number, Object pattern) {
        return switch (number) {
            case Target.Control.AFTERTOUCH -> call("aftertouch", List.of(plugin, pattern));
            case Target.Control.BEND -> call("bend", List.of(plugin, pattern));
            case Target.Control.PROGRAM -> call("program-change", List.of(plugin, pattern));
            default -> call("cc", List.of(plugin, number, pattern));
        };
    }

    /** A loop in which each value holds from its time until the next. Times rise, from 0 to at most the length. */
    public static Pattern steps(List<Ratio> times, List<Object> values, Ratio length) {
        return call("stepped", List.of(times, values, length));
    }
}
