package twiddle.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import twiddle.data.Key;
import twiddle.pattern.Target;
import twiddle.preset.StaleValues;
import twiddle.processor.PluginState;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.rack.Version1Values;
import twiddle.set.Address;
import twiddle.set.LiveSet;
import twiddle.store.SavedSet;

/** Brings what a set of version 1 holds for one plugin up to date. That needs the plugin, so a missing one's waits. */
final class Version1SetUpgrade {
    private Version1SetUpgrade() {}

    static SavedSet upgrade(SavedSet saved, Slot slot) {
        Map<Key, PluginState> states = new HashMap<>(saved.states());
        PluginState state = states.get(slot.key());
        Map<Object, Object> params = new LinkedHashMap<>(saved.set().params().getOrDefault(slot.key(), Map.of()));
        if (state != null && !slot.plugin().info().isJvmProcessor()) {
            Set<Integer> stale = new HashSet<>(LoadedSet.ifThere(() -> StaleValues.in(slot.plugin(), state))
                    .orElse(Set.of()));
            // An automated parameter is saved where it rests, which differs from the bytes on purpose.
            stale.removeAll(automated(saved.set(), slot));
            params.entrySet().removeIf(param -> repeatsStaleValue(slot, param, state, stale));
            Map<Integer, Double> values = new HashMap<>(state.values());
            values.keySet().removeAll(stale);
            states.put(slot.key(), state.withValues(values));
        }
        LiveSet set = saved.set().edit(editor -> {
            editor.params.remove(slot.key());
            editor.setParams(slot.key(), params);
            new Version1Values(slot).upgrade(editor);
        });
        return new SavedSet(set, states);
    }

    private static Set<Integer> automated(LiveSet set, Slot slot) {
        List<Address> moved = new ArrayList<>();
        Set<Integer> ids = new HashSet<>();
        for (Target target : set.patterns().values().stream()
                .flatMap(pattern -> pattern.targets().stream())
                .toList()) {
            if (!(target instanceof Target.Param param)) continue;
            set.macros().getOrDefault(param.plugin(), List.of()).forEach(driven -> moved.add(driven.target()));
            if (param.plugin().equals(slot.key())) idOf(slot, param.name()).ifPresent(ids::add);
        }
        moved.stream()
                .filter(address -> address.owner().equals(slot.key()))
                .forEach(address -> idOf(slot, address.param()).ifPresent(ids::add));
        return ids;
    }

    private static Optional<Integer> idOf(Slot slot, Object name) {
        return LoadedSet.ifThere(() -> Control.of(slot, name).info().id());
    }

    /** One of :params that differs from the saved value was edited in the file, and still counts. */
    private static boolean repeatsStaleValue(
            Slot slot, Map.Entry<Object, Object> param, PluginState state, Set<Integer> stale) {
        return LoadedSet.ifThere(() -> {
                    Control control = Control.of(slot, param.getKey());
                    if (!stale.contains(control.info().id())) return false;
                    double saved = state.values().getOrDefault(control.info().id(), Double.NaN);
                    Object value = new Version1Values(slot).value(param.getKey(), param.getValue());
                    return value.equals(control.real(saved))
                            || PluginState.isSameValue(control.normalize(value), saved);
                })
                .orElse(false);
    }
}
