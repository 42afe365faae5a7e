package twiddle.isolation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.isolation.blocks.LatestValues;
import twiddle.processor.PluginState;

/** What an isolated plugin comes back with: the last state that was saved or restored, and the values given since. */
final class LastKnownState {
    final LatestValues values = new LatestValues();
    private volatile @Nullable PluginState state;

    /** Keeps a state that the plugin gives or takes. Values that arrive meanwhile may be newer, and are kept too. */
    synchronized PluginState replace(Supplier<PluginState> exchange) {
        Map<Integer, Double> older = values.all();
        PluginState next = exchange.get();
        state = next;
        values.forget(older);
        return next;
    }

    /** Without the values given since. Empty if it has never been saved or restored. */
    Optional<PluginState> saved() {
        return Optional.ofNullable(state);
    }

    /** As {@link Plugin#save} would give it. With no bytes, it stands for the plugin's defaults. */
    PluginState current() {
        PluginState base = saved().orElseGet(() -> new PluginState(new byte[0], new byte[0], Map.of()));
        Map<Integer, Double> merged = new HashMap<>(base.values());
        merged.putAll(values.all());
        return base.withValues(merged);
    }
}
