package twiddle.pattern;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/**
 * Works on the written forms of patterns. Where a function of a pattern was given, the form holds its result, with
 * {@code (it)} for the pattern it was applied to. Otherwise each nested {@code every} would double the form.
 */
public final class Forms {
    public static final Form IT = Form.of("it");
    static final Form FUNCTION = Form.of("fn");

    /** The calls whose last argument but one gives {@code (it)} a meaning of its own. */
    private static final Set<String> BINDERS =
            Set.of("every", "every-last", "sometimes", "off", "superimpose", "jux", "in-turn");

    private Forms() {}

    public static Object withIt(Object form, Object subject) {
        // A string or a number is short, and may be no pattern at all where it recurs.
        if (!(subject instanceof Form)) return form;
        if (form.equals(subject)) return IT;
        if (form instanceof List<?> items)
            return items.stream().map(item -> withIt(item, subject)).toList();
        if (!(form instanceof Form(String head, List<Object> arguments))) return form;
        List<Object> replaced = new ArrayList<>(arguments);
        int bound = BINDERS.contains(head) ? arguments.size() - 2 : -1;
        for (int i = 0; i < replaced.size(); i++) if (i != bound) replaced.set(i, withIt(arguments.get(i), subject));
        return new Form(head, replaced);
    }

    static Object withoutFunctions(Object form) {
        return switch (form) {
            case DoubleUnaryOperator _ -> FUNCTION;
            case List<?> items -> items.stream().map(Forms::withoutFunctions).toList();
            case Form call ->
                new Form(
                        call.head(),
                        call.arguments().stream().map(Forms::withoutFunctions).toList());
            default -> form;
        };
    }

    /** Lets {@code change} edit the arguments of each call of automate: the plugin, the name and the values. */
    static Object withAutomation(Object form, BiConsumer<Target.Param, List<Object>> change) {
        if (form instanceof List<?> items)
            return items.stream().map(item -> withAutomation(item, change)).toList();
        if (!(form instanceof Form(String head, List<Object> arguments))) return form;
        List<Object> replaced = new ArrayList<>(arguments);
        replaced.replaceAll(argument -> withAutomation(argument, change));
        if (head.equals("automate"))
            change.accept(new Target.Param(Key.of(arguments.getFirst()), arguments.get(1)), replaced);
        return new Form(head, replaced);
    }

    /** With other names for the parameters that notes have locked. */
    static Object withLocks(Object form, UnaryOperator<Object> rename) {
        if (form instanceof List<?> items)
            return items.stream().map(item -> withLocks(item, rename)).toList();
        if (!(form instanceof Form(String head, List<Object> arguments))) return form;
        List<Object> replaced = new ArrayList<>(arguments);
        replaced.replaceAll(argument -> withLocks(argument, rename));
        if (head.equals("lock")) replaced.set(0, rename.apply(arguments.getFirst()));
        return new Form(head, replaced);
    }

    public static boolean mentions(Object form, Set<String> functions) {
        return switch (form) {
            case List<?> items -> items.stream().anyMatch(item -> mentions(item, functions));
            case Form call -> functions.contains(call.head()) || mentions(call.arguments(), functions);
            default -> false;
        };
    }

    public static long size(Object form) {
        return switch (form) {
            case List<?> items -> 1 + items.stream().mapToLong(Forms::size).sum();
            case Form call -> size(call.arguments());
            default -> 1;
        };
    }

    /** Plain data as it will be after printing and reading, so that the two are equal. */
    public static Object canonical(@Nullable Object value) {
        return switch (value) {
            case null -> throw new TwiddleException("A pattern cannot take nil here.");
            case Long _ -> value;
            case Integer _, Short _, Byte _ -> ((Number) value).longValue();
            case Ratio ratio -> ratio.denominator().equals(BigInteger.ONE) ? whole(ratio) : ratio;
            case Number _ -> Plain.number(value, "A number in a pattern");
            case List<?> items -> items.stream().map(Forms::canonical).toList();
            default -> value;
        };
    }

    private static Object whole(Ratio ratio) {
        return ratio.isWide() ? (Object) ratio.doubleValue() : (Object) ratio.longValue();
    }
}
