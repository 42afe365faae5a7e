package twiddle.data;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** Builds plain data, and reads single values out of it with an error that names what was expected. */
public final class Plain {
    private static final int SHOWN_CHARACTERS = 80;
    private static final int SHOWN_ITEMS = 12;

    private Plain() {}

    /** An ordered map from alternating names and values. Names become keywords; null values are left out. */
    public static Map<Object, Object> map(@Nullable Object... namesAndValues) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            if (value != null) map.put(new Key(String.valueOf(namesAndValues[i])), value);
        }
        return map;
    }

    /** A finite number. {@code what} starts the error message: ":bpm", "The tempo". */
    public static double number(@Nullable Object value, String what) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) return number.doubleValue();
        throw expected(what, "a finite number", value);
    }

    public static double number(@Nullable Object value, String what, double min, double max) {
        double number = number(value, what);
        if (number >= min && number <= max) return number;
        throw expected(what, "from " + show(min) + " to " + show(max), value);
    }

    public static long integer(@Nullable Object value, String what, long min, long max) {
        double number = number(value, what);
        long whole = value instanceof Long exact ? exact : (long) number;
        if (number == Math.rint(number) && whole >= min && whole <= max) return whole;
        throw expected(what, "a whole number from " + min + " to " + max, value);
    }

    public static String string(@Nullable Object value, String what) {
        if (value instanceof String text) return text;
        throw expected(what, "a string", value);
    }

    public static Path path(@Nullable Object value, String what) {
        return UserFiles.path(string(value, what));
    }

    public static boolean flag(@Nullable Object value, String what) {
        if (value instanceof Boolean flag) return flag;
        throw expected(what, "true or false", value);
    }

    /** A list with no nil in it. */
    public static List<Object> list(@Nullable Object value, String what) {
        if (value instanceof Collection<?> items && items.stream().allMatch(item -> item != null)) {
            return List.copyOf(items);
        }
        throw expected(what, "a vector with no nil in it", value);
    }

    /** An ordered copy of a map with no nil in it. */
    public static Map<Object, Object> entries(@Nullable Object value, String what) {
        if (value instanceof Map<?, ?> map
                && map.entrySet().stream().allMatch(e -> e.getKey() != null && e.getValue() != null)) {
            return new LinkedHashMap<>(map);
        }
        throw expected(what, "a map with no nil in it", value);
    }

    public static TwiddleException expected(String what, String kind, @Nullable Object value) {
        return new TwiddleException(what + " must be " + kind + ", but is " + show(value) + ".");
    }

    /** A value much as the user typed it, cut short, for a message. */
    public static String show(@Nullable Object value) {
        String text = switch (value) {
            case null -> "nil";
            case String string -> '"' + string + '"';
            case Double d when d == Math.rint(d) && Math.abs(d) < 1e15 -> Long.toString(d.longValue());
            case Collection<?> items -> "[" + showAll(items.stream()) + "]";
            case Map<?, ?> map ->
                "{" + showAll(map.entrySet().stream().flatMap(e -> Stream.of(e.getKey(), e.getValue()))) + "}";
            case Form form -> "(" + form.head() + " " + showAll(form.arguments().stream()) + ")";
            case Tagged tagged -> "#" + tagged.tag() + " " + show(tagged.value());
            default -> value.toString();
        };
        return text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "...";
    }

    private static String showAll(Stream<?> items) {
        return items.limit(SHOWN_ITEMS).map(Plain::show).collect(Collectors.joining(" "));
    }
}
