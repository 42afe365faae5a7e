package twiddle.data;

import clojure.lang.BigInt;
import clojure.lang.IPersistentCollection;
import clojure.lang.ISeq;
import clojure.lang.Keyword;
import clojure.lang.Numbers;
import clojure.lang.PersistentArrayMap;
import clojure.lang.PersistentHashMap;
import clojure.lang.PersistentHashSet;
import clojure.lang.PersistentList;
import clojure.lang.PersistentVector;
import clojure.lang.Symbol;
import clojure.lang.TaggedLiteral;
import java.io.File;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** Translates between Clojure's values and plain data. What is neither, such as a pattern, passes as it is. */
public final class ClojureData {
    @Limit("Nesting depth of data given to twiddle")
    public static final int MAX_DEPTH = 256;

    @Limit("Items in one collection given to twiddle")
    public static final int MAX_ITEMS = 1_000_000;

    /** Up to this size a map keeps its order when printed. */
    private static final int ORDERED_ENTRIES = 64;

    private ClojureData() {}

    public static @Nullable Object toPlain(@Nullable Object value) {
        return toPlain(value, 0);
    }

    private static @Nullable Object toPlain(@Nullable Object value, int depth) {
        if (depth > MAX_DEPTH) throw new TwiddleException("Data is nested deeper than the limit of " + MAX_DEPTH + ".");
        return switch (value) {
            case null -> null;
            case Keyword keyword -> new Key(keyword.sym.toString());
            case clojure.lang.Ratio ratio -> Ratio.of(ratio.numerator, ratio.denominator);
            case BigInt big -> big.bipart == null ? (Object) big.lpart : (Object) big.doubleValue();
            case File file -> file.getPath();
            case TaggedLiteral tagged -> tagged(tagged.tag.toString(), toPlain(tagged.form, depth + 1));
            case ISeq list
            when list.first() instanceof Symbol head ->
                new Form(head.toString(), Plain.list(items((Iterable<?>) list.more(), depth), "(" + head + " ...)"));
            case Map<?, ?> map -> {
                Map<@Nullable Object, @Nullable Object> plain = new LinkedHashMap<>();
                map.forEach((k, v) -> plain.put(toPlain(k, depth + 1), toPlain(v, depth + 1)));
                yield plain;
            }
            case Set<?> set -> new LinkedHashSet<>(items(set, depth));
            case Collection<?> items -> items(items, depth);
            default -> value;
        };
    }

    private static Object tagged(String tag, @Nullable Object value) {
        if (tag.equals(Norm.TAG)) return new Norm(Plain.number(value, "#" + tag));
        if (value == null) throw Plain.expected("#" + tag, "followed by a value", null);
        return new Tagged(tag, value);
    }

    private static List<@Nullable Object> items(Iterable<?> items, int depth) {
        List<@Nullable Object> plain = new ArrayList<>();
        for (Object item : items) {
            if (plain.size() == MAX_ITEMS) {
                throw new TwiddleException(
                        "A collection has more than the limit of " + MAX_ITEMS + " items. Is it infinite?");
            }
            plain.add(toPlain(item, depth + 1));
        }
        return plain;
    }

    public static @Nullable Object toClojure(@Nullable Object value) {
        return toClojure(value, false);
    }

    /** With {@code literals}, a {@link Literal} becomes its tagged form instead of passing as itself. */
    static @Nullable Object toClojure(@Nullable Object value, boolean literals) {
        return switch (value) {
            case null -> null;
            case IPersistentCollection _ when !literals -> value;
            case Literal literal -> literals ? toClojure(literal.literal(), true) : value;
            case Data data -> toClojure(data.data(), literals);
            case Key key -> Keyword.intern(key.name());
            case Ratio ratio -> ratio(ratio.numerator(), ratio.denominator());
            case Integer number -> number.longValue();
            case Float number -> number.doubleValue();
            case Path path -> path.toString();
            case Enum<?> constant -> Keyword.intern(Key.ofConstant(constant).name());
            case Optional<?> optional -> toClojure(optional.orElse(null), literals);
            case Tagged tagged ->
                TaggedLiteral.create(Symbol.intern(tagged.tag()), toClojure(tagged.value(), literals));
            case Form form ->
                PersistentList.create(converted(form.arguments(), literals)).cons(Symbol.intern(form.head()));
            case Map<?, ?> map -> {
                List<@Nullable Object> flat = new ArrayList<>();
                map.forEach((k, v) -> {
                    flat.add(toClojure(k, literals));
                    flat.add(toClojure(v, literals));
                });
                yield map.size() <= ORDERED_ENTRIES
                        ? PersistentArrayMap.createAsIfByAssoc(flat.toArray())
                        : PersistentHashMap.create(flat.toArray());
            }
            case Set<?> set -> PersistentHashSet.create(converted(set, literals));
            case Collection<?> items -> PersistentVector.create(converted(items, literals));
            default -> value;
        };
    }

    private static Number ratio(BigInteger numerator, BigInteger denominator) {
        boolean whole = denominator.equals(BigInteger.ONE) && numerator.bitLength() < Long.SIZE;
        return whole ? (Number) numerator.longValue() : Numbers.divide(numerator, denominator);
    }

    private static List<@Nullable Object> converted(Collection<?> items, boolean literals) {
        List<@Nullable Object> converted = new ArrayList<>(items.size());
        for (Object item : items) converted.add(toClojure(item, literals));
        return converted;
    }
}
