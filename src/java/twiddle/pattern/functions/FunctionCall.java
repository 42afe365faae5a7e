package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Forms;
import twiddle.pattern.Pattern;
import twiddle.pattern.PatternNode;
import twiddle.pattern.PatternReader;
import twiddle.pattern.Patterns;
import twiddle.pattern.Span;
import twiddle.pattern.Target;
import twiddle.pattern.Traits;

/** One use of a function of the language. Reading an argument also records its form, for the pattern to print. */
public final class FunctionCall {
    private final String name;
    private final List<?> arguments;
    private final PatternReader reader;
    private final Map<Integer, Pattern> patterns = new HashMap<>();
    private final Object[] forms;
    private final List<Traits> parts = new ArrayList<>();
    private @Nullable Target target;
    private @Nullable Object locked;

    public FunctionCall(String name, List<?> arguments, PatternReader reader) {
        Traits.checkSize(arguments.size());
        this.name = name;
        this.arguments = arguments;
        this.reader = reader;
        this.forms = new Object[arguments.size()];
    }

    String name() {
        return name;
    }

    int count() {
        return arguments.size();
    }

    Pattern pattern(int index) {
        return patterns.computeIfAbsent(index, _ -> recorded(index, reader.pattern(arguments.get(index))));
    }

    PatternNode node(int index) {
        return pattern(index).node();
    }

    /** The pattern being worked on, which always comes last. */
    Pattern subject() {
        return pattern(count() - 1);
    }

    PatternNode last() {
        return subject().node();
    }

    List<PatternNode> all() {
        return IntStream.range(0, count()).mapToObj(this::node).toList();
    }

    /** The steps of a lone vector, or else the arguments. */
    List<PatternNode> options() {
        if (count() != 1 || !(arguments.getFirst() instanceof List<?> items) || items.isEmpty()) return all();
        Traits.checkSize(items.size());
        List<Pattern> options = items.stream().map(reader::element).toList();
        forms[0] = options.stream().map(Pattern::form).toList();
        options.forEach(option -> parts.add(option.traits()));
        return options.stream().map(Pattern::node).toList();
    }

    /** The first argument if there are as many as {@code full}, or else a default. */
    Pattern optional(int full, Object otherwise) {
        return count() == full ? pattern(0) : reader.pattern(otherwise);
    }

    /** An argument in which a string may be display text. */
    PatternNode element(int index) {
        Object value = arguments.get(index);
        return value == null
                ? node(index)
                : recorded(index, reader.element(value)).node();
    }

    /** An argument that is no pattern. */
    Object plain(int index) {
        forms[index] = Forms.canonical(arguments.get(index));
        parts.add(Traits.PLAIN.withSize(Forms.size(forms[index])));
        return forms[index];
    }

    List<Object> list(int index) {
        return Plain.list(plain(index), "An argument of " + name);
    }

    Key plugin() {
        Key key = Key.of(arguments.getFirst());
        forms[0] = key;
        return key;
    }

    /** The last argument but one, a function of a pattern or the form of its result, applied to a subject. */
    @SuppressWarnings("unchecked") // A function of anything else fails as any user's function may.
    PatternNode changed(Pattern subject) {
        int index = count() - 2;
        Object change = arguments.get(index) instanceof Form form && Vocabulary.lacksItsPattern(form)
                ? form.with(Forms.IT)
                : arguments.get(index);
        Pattern result = change instanceof Function<?, ?> function
                ? Patterns.of(((Function<Pattern, ?>) function).apply(subject))
                : reader.within(subject).pattern(change);
        forms[index] = Forms.withIt(result.form(), subject.form());
        parts.add(result.traits().withSize(Forms.size(forms[index])));
        return result.node();
    }

    DoubleUnaryOperator function() {
        if (!(arguments.getFirst() instanceof DoubleUnaryOperator function)) {
            throw new TwiddleException("signal needs a function of time, and a printed pattern cannot hold one.");
        }
        forms[0] = function;
        parts.add(new Traits(1, Set.of(), Set.of(), true, false));
        return function;
    }

    /** Marks the pattern as one that depends on its anchor. */
    PatternNode once(PatternNode node) {
        parts.add(new Traits(0, Set.of(), Set.of(), false, true));
        return node;
    }

    /** The first argument, as the name of a parameter that the notes have a value for. */
    Object lockedName() {
        Object name = plain(0);
        locked = name;
        return name;
    }

    /** Whether an argument is a vector of nothing but numbers. */
    boolean isNumbers(int index) {
        return arguments.get(index) instanceof List<?> items
                && !items.isEmpty()
                && items.stream().allMatch(Number.class::isInstance);
    }

    /** An argument that is a vector of a number of bars and a pattern. */
    Sequence.Step section(int index) {
        if (!(arguments.get(index) instanceof List<?> pair) || pair.size() != 2)
            throw Plain.expected("A section", "a vector of a number of bars and a pattern", arguments.get(index));
        Ratio bars = Ratio.from(pair.getFirst(), "The bars of a section");
        if (bars.signum() < 0) throw Plain.expected("The bars of a section", "0 or more", pair.getFirst());
        Pattern played = reader.pattern(pair.getLast());
        forms[index] = List.of(Forms.canonical(pair.getFirst()), played.form());
        parts.add(played.traits());
        return new Sequence.Step(played.node(), bars);
    }

    PatternNode aimed(Target aim) {
        target = aim;
        return EventControls.aimed(aim, last());
    }

    Pattern finish(PatternNode node) {
        Traits traits =
                locked == null ? Traits.around(parts) : Traits.around(parts).withLock(locked);
        Pattern pattern = new Pattern(Form.of(name, forms), node, target == null ? traits : traits.withTarget(target));
        // Querying the first bar finds most errors that the arguments did not show, so the user sees them before the
        // pattern plays.
        if (target != null && !traits.hasFunction()) pattern.query(Span.bar(0));
        return pattern;
    }

    private Pattern recorded(int index, Pattern pattern) {
        forms[index] = pattern.form();
        parts.add(pattern.traits());
        return pattern;
    }
}
