package twiddle.pattern;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a note has beside its pitch, velocity and expressions.
 *
 * @param locks from the name of a parameter to the value that it has for this note
 * @param pan -1 to 1
 * @param sample the name of the sample that plays the note's pitch
 * @param from where its slice of a sample begins, from 0 to 1
 * @param to where that ends
 */
public record NoteDetails(
        Map<Object, Object> locks, double pan, @Nullable String sample, double from, double to) {
    public static final NoteDetails NONE = new NoteDetails(Map.of(), 0, null, 0, 1);

    public NoteDetails withLock(Object name, Object value) {
        Map<Object, Object> more = new LinkedHashMap<>(locks);
        more.put(name, value);
        return new NoteDetails(Collections.unmodifiableMap(more), pan, sample, from, to);
    }

    public NoteDetails withPan(double newPan) {
        return new NoteDetails(locks, newPan, sample, from, to);
    }

    public NoteDetails withSample(String name) {
        return new NoteDetails(locks, pan, name, from, to);
    }

    /** One of so many equal parts of its slice. */
    public NoteDetails slice(long number, long count) {
        double length = to - from;
        return new NoteDetails(
                locks, pan, sample, from + length * number / count, from + length * (number + 1) / count);
    }

    NoteDetails withEachLock(UnaryOperator<Object> change) {
        if (locks.isEmpty()) return this;
        Map<Object, Object> changed = new LinkedHashMap<>(locks);
        changed.replaceAll((_, value) -> change.apply(value));
        return new NoteDetails(Collections.unmodifiableMap(changed), pan, sample, from, to);
    }
}
