package twiddle.pattern;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.data.Ratio;

/**
 * An event, or the part of one that a query saw.
 *
 * @param whole the event from onset to end; null for a continuous signal
 * @param value a Double, String, Boolean, Norm, {@link Curve} or {@link Between}
 */
public record Hap(@Nullable Span whole, Span part, Object value, Controls controls) {
    public static Hap continuous(Span part, Object value) {
        return new Hap(null, part, value, Controls.DEFAULT);
    }

    public boolean hasOnset() {
        return whole != null && whole.begin().equals(part.begin());
    }

    /** When the value is read. */
    public Ratio start() {
        return whole == null ? part.begin() : whole.begin();
    }

    public Hap during(@Nullable Span newWhole, Span newPart) {
        return new Hap(newWhole, newPart, value, controls);
    }

    public Hap withValue(Object newValue) {
        return new Hap(whole, part, newValue, controls);
    }

    public Hap withControls(Controls newControls) {
        return new Hap(whole, part, value, newControls);
    }

    /** With a change made to its value and to each of its expressions. */
    public Hap withEachValue(UnaryOperator<Object> change) {
        return new Hap(whole, part, change.apply(value), controls.withEachExpression(change));
    }
}
