package twiddle.pattern;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where an event goes and how it is played.
 *
 * @param velocity 0 to 1
 * @param legato how long a note sounds, as a multiple of its whole
 * @param channel 0 to 15
 * @param expressions from the name of a note expression to a value such as a {@link Hap} has
 */
public record Controls(
        @Nullable Target target,
        double velocity,
        double legato,
        int channel,
        Map<Object, Object> expressions,
        NoteDetails details) {
    public static final Controls DEFAULT = new Controls(null, 0.8, 1, 0, Map.of(), NoteDetails.NONE);

    public Controls withTarget(Target newTarget) {
        return new Controls(newTarget, velocity, legato, channel, expressions, details);
    }

    public Controls withVelocity(double newVelocity) {
        return new Controls(target, newVelocity, legato, channel, expressions, details);
    }

    public Controls withLegato(double newLegato) {
        return new Controls(target, velocity, newLegato, channel, expressions, details);
    }

    public Controls withChannel(int newChannel) {
        return new Controls(target, velocity, legato, newChannel, expressions, details);
    }

    public Controls withDetails(UnaryOperator<NoteDetails> change) {
        return new Controls(target, velocity, legato, channel, expressions, change.apply(details));
    }

    public Controls withExpression(Object name, Object value) {
        Map<Object, Object> more = new LinkedHashMap<>(expressions);
        more.put(name, value);
        return new Controls(target, velocity, legato, channel, Collections.unmodifiableMap(more), details);
    }

    Controls withEachExpression(UnaryOperator<Object> change) {
        if (expressions.isEmpty()) return this;
        Map<Object, Object> changed = new LinkedHashMap<>(expressions);
        changed.replaceAll((_, value) -> change.apply(value));
        return new Controls(target, velocity, legato, channel, Collections.unmodifiableMap(changed), details);
    }

    /** Whether the event is a note, or may yet become one. */
    public boolean pitched() {
        return target == null || target instanceof Target.Notes;
    }
}
