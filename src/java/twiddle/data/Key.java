package twiddle.data;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** A keyword. The name has no leading colon, and includes any namespace. */
public record Key(String name) implements Comparable<Key> {
    /** A keyword as it is, or a string as one: JSON and Java callers have no keywords. */
    public static Key of(@Nullable Object value) {
        if (value instanceof Key key) return key;
        if (value instanceof String text && text.matches(":?[\\p{L}\\p{N}_*+!?<>=.-]+")) {
            return new Key(text.startsWith(":") ? text.substring(1) : text);
        }
        throw new TwiddleException("Expected a keyword such as :synth, but got " + Plain.show(value) + ".");
    }

    /** READ_ONLY is :read-only. */
    public static Key ofConstant(Enum<?> constant) {
        return new Key(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    @Override
    public int compareTo(Key other) {
        return name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return ":" + name;
    }
}
