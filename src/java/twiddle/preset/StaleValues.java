package twiddle.preset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import twiddle.param.ParamInfo;
import twiddle.processor.Changes;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;

/**
 * Presets, and sets of version 1, may hold values from before the plugin last changed its program, beside bytes from
 * after that. Where the two disagree, the bytes are right about each parameter that they hold.
 */
public final class StaleValues {
    private StaleValues() {}

    /** Restores a state, without its stale values. A second instance is loaded only if any disagree. */
    static void restore(Plugin plugin, PluginState state) {
        plugin.restore(state.withValues(Map.of()));
        if (state.values().isEmpty()) return;
        Map<Integer, Double> values = new HashMap<>(state.values());
        if (!disagreeing(plugin, state).isEmpty()) values.keySet().removeAll(in(plugin, state));
        plugin.restore(new PluginState(new byte[0], new byte[0], values));
    }

    /** The IDs of a state's stale values. They are found on a second instance, so the plugin is not touched. */
    public static Set<Integer> in(Plugin plugin, PluginState state) {
        try (Plugin spare = plugin.sibling()) {
            Map<Integer, Double> defaults = spare.save().values();
            spare.restore(state.withValues(Map.of()));
            Set<Integer> stale = new HashSet<>();
            List<Integer> doubtful = new ArrayList<>();
            for (int id : disagreeing(spare, state)) {
                boolean movedByBytes = !PluginState.isSameValue(spare.value(id), defaults.getOrDefault(id, Double.NaN));
                (movedByBytes ? stale : doubtful).add(id);
            }
            stale.addAll(heldInBytes(spare, doubtful, state));
            return stale;
        }
    }

    private static List<Integer> disagreeing(Plugin plugin, PluginState state) {
        return plugin.parameters().all().stream()
                .map(ParamInfo::id)
                .filter(id -> !PluginState.isSameValue(
                        plugin.value(id), state.values().getOrDefault(id, plugin.value(id))))
                .toList();
    }

    /**
     * The IDs whose values change the plugin's bytes. If the bytes change by themselves, that cannot be determined.
     */
    private static List<Integer> heldInBytes(Plugin spare, List<Integer> ids, PluginState state) {
        List<Integer> held = new ArrayList<>();
        byte[] before = spare.save().component();
        if (!Arrays.equals(before, spare.save().component())) return held;
        for (int id : ids) {
            spare.set(Changes.of(Map.of(id, state.values().getOrDefault(id, 0.0))));
            byte[] after = spare.save().component();
            if (!Arrays.equals(before, after)) held.add(id);
            before = after;
        }
        return held;
    }
}
