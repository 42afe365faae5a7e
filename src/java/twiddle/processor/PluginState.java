package twiddle.processor;

import java.util.Arrays;
import java.util.LinkedHashMap;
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

    /** Those of the wanted values that are for one of the settings, and that it does not have now. */
    public static Map<Integer, Double> differing(Map<Integer, Double> settings, Map<Integer, Double> wanted) {
        Map<Integer, Double> missing = new LinkedHashMap<>();
        settings.forEach((id, now) -> {
            double value = wanted.getOrDefault(id, now);
            if (value != now && !Double.isNaN(value)) missing.put(id, Math.clamp(value, 0, 1));
        });
        return missing;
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
