package twiddle.processor;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everything that makes one instance sound like another. Nobody writes to the arrays.
 *
 * @param values normalized values by ID, kept beside the bytes because some plugins leave parameters out of those
 */
@SuppressWarnings("ArrayRecordComponent")
public record PluginState(byte[] component, byte[] controller, Map<Integer, Double> values) {
    public PluginState {
        values = Map.copyOf(values);
    }

    /** Whether two normalized values differ by no more than a plugin's 32-bit arithmetic would make them. */
    public static boolean isSameValue(double a, double b) {
        return Math.abs(a - b) <= 1e-6;
    }

    public PluginState withValues(Map<Integer, Double> others) {
        return new PluginState(component, controller, others);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PluginState state
                && Arrays.equals(component, state.component)
                && Arrays.equals(controller, state.controller)
                && values.equals(state.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(component), Arrays.hashCode(controller), values);
    }
}
