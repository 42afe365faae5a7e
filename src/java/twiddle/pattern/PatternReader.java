package twiddle.pattern;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Functions;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Tagged;
import twiddle.pattern.functions.FunctionCall;
import twiddle.pattern.functions.Sequence;
import twiddle.pattern.functions.Vocabulary;
import twiddle.pattern.notation.DisplayText;
import twiddle.pattern.notation.Notation;

/**
 * Turns plain data into patterns. It evaluates nothing: a form can only name an entry of the {@link Vocabulary}.
 *
 * @param it what {@code (it)} stands for here; see {@link Forms}
 */
public record PatternReader(@Nullable Pattern it, int depth) {
    static final PatternReader TOP = new PatternReader(null, 0);

    private static final Key REST = new Key("-");

    public PatternReader {
        LoadEstimate.checkDepth(depth);
    }

    public PatternReader within(@Nullable Pattern subject) {
        return new PatternReader(subject, depth + 1);
    }

    public Pattern pattern(@Nullable Object value) {
        return switch (value) {
            case Pattern pattern -> pattern;
            case String text -> leaf(text, Notation.parse(text));
            case Key key -> leaf(key, key.name().equals("_") ? PatternNode.SILENCE : Notation.parse(key.name()));
            case Number _, Boolean _, Norm _ -> leaf(Forms.canonical(value), PatternNode.of(Forms.canonical(value)));
            case List<?> items -> within(it).sequence(items);
            case Set<?> items ->
                call(
                        "stack",
                        items.stream()
                                .sorted(Comparator.comparing(String::valueOf))
                                .toList());
            case Tagged tagged
            when tagged.tag().equals(Pattern.TAG) -> within(null).pattern(tagged.value());
            case Form form when it != null && form.equals(Forms.IT) -> it;
            case Form form -> call(form.head(), form.arguments());
            case Object function
            when Functions.of(function).isPresent() ->
                throw new TwiddleException(
                        "A pattern is wanted here, but this is a function. A call that lacks an argument, such as (fast 2), gives one.");
            case null, default ->
                throw Plain.expected("A pattern", "mini-notation, a number, a keyword, a vector or a pattern", value);
        };
    }

    /** A step of a vector or an end of a range, where a string may be display text and nil is a rest. */
    public Pattern element(@Nullable Object value) {
        if (value instanceof String text && DisplayText.is(text)) return leaf(text, PatternNode.of(text));
        Pattern pattern = pattern(value == null ? REST : value);
        boolean mistakable =
                pattern.form() instanceof String text && !(value instanceof String) && DisplayText.is(text);
        return mistakable ? call("pattern", List.of(pattern)) : pattern;
    }

    /** One value, where no pattern is allowed. */
    public static Object single(Object value) {
        return switch (value) {
            case String text -> HapValues.word(text);
            case Key key -> HapValues.word(key.name());
            case Number _, Boolean _, Norm _ -> value;
            default -> throw Plain.expected("A value", "a number, display text, a keyword or (norm x)", value);
        };
    }

    private Pattern call(String name, List<?> arguments) {
        return Vocabulary.build(new FunctionCall(name, arguments, within(it)));
    }

    private Pattern sequence(List<?> items) {
        LoadEstimate.checkDensity(items.size());
        List<Pattern> steps = items.stream().map(this::element).toList();
        return new Pattern(
                steps.stream().map(Pattern::form).toList(),
                Sequence.inOneBar(
                        Sequence.evenly(steps.stream().map(Pattern::node).toList())),
                Traits.around(steps.stream().map(Pattern::traits).toList()));
    }

    private static Pattern leaf(Object form, PatternNode node) {
        return new Pattern(form, node, Traits.PLAIN);
    }
}
