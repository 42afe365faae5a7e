package twiddle.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Form;
import twiddle.data.Literal;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.data.Tagged;

/** Events over exact time, one cycle to a bar. Immutable, and equal to any pattern written the same way. */
public final class Pattern implements Literal {
    static final String TAG = "twiddle/pattern";

    private final Object form;
    private final PatternNode node;
    private final Traits traits;

    public Pattern(Object form, PatternNode node, Traits traits) {
        this.form = form;
        this.node = node;
        this.traits = traits;
    }

    /**
     * What happens in the span, in order of time. Cutting a span in two only cuts the haps' parts. Throws a
     * TwiddleException past a limit, or on a value that could not be checked when the pattern was built.
     */
    public List<Hap> query(Span span) {
        List<Hap> haps = new ArrayList<>();
        int onsets = 0;
        for (Hap hap : node.query(span, Query.fresh())) {
            haps.add(HapValues.published(hap));
            if (hap.hasOnset()) onsets++;
        }
        LoadEstimate.checkDensity(onsets / Math.max(1, Math.ceil(span.length().doubleValue())));
        haps.sort(Comparator.comparing(hap -> hap.part().begin()));
        return haps;
    }

    public Set<Target> targets() {
        return traits.targets();
    }

    /** Whether a query, or a {@link Curve} from one, may run a user's code. */
    public boolean hasFunction() {
        return traits.hasFunction();
    }

    /** With its ramps starting at this bar, in place of bar 0 or an earlier anchor. With no ramp it is unchanged. */
    public Pattern anchoredAt(Ratio bar) {
        if (!traits.hasRamp()) return this;
        Object free = form instanceof Form(String head, List<Object> arguments) && head.equals("anchor")
                ? arguments.getLast()
                : this;
        return Patterns.call("anchor", List.of(bar, free));
    }

    /** With other names for some of the parameters that it automates. */
    public Pattern renamed(Map<Target.Param, Object> names) {
        if (names.isEmpty()) return this;
        Object automated =
                Forms.withAutomation(form, (param, call) -> call.set(1, names.getOrDefault(param, param.name())));
        return Patterns.of(Forms.withLocks(automated, name -> lockName(name, names)));
    }

    private static Object lockName(Object name, Map<Target.Param, Object> names) {
        List<Object> found = names.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        if (found.size() > 1)
            throw new TwiddleException("The lock of " + Plain.show(name) + " could mean any of " + Plain.show(found)
                    + ". Name the parameter.");
        return found.isEmpty() ? name : found.getFirst();
    }

    /** With the numbers for some of the parameters that it automates as in {@link Patterns#normalized}. */
    public Pattern withNormalizedNumbers(Map<Target.Param, Integer> tops) {
        if (tops.isEmpty()) return this;
        return Patterns.of(Forms.withAutomation(form, (param, call) -> {
            Integer top = tops.get(param);
            if (top != null) call.set(2, Form.of("normalized", top.longValue(), call.get(2)));
        }));
    }

    @Override
    public Tagged literal() {
        if (hasFunction()) throw new TwiddleException("A pattern that holds a function cannot be written as data.");
        return new Tagged(TAG, form);
    }

    public Object form() {
        return form;
    }

    public PatternNode node() {
        return node;
    }

    public Traits traits() {
        return traits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pattern pattern && form.equals(pattern.form);
    }

    @Override
    public int hashCode() {
        return form.hashCode();
    }

    /** The tagged literal, with {@code (fn)} in place of any function. */
    @Override
    public String toString() {
        return Edn.write(new Tagged(TAG, Forms.withoutFunctions(form)));
    }
}
