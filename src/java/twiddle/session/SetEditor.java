package twiddle.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import twiddle.base.Limit;
import twiddle.base.SerialExecutor;
import twiddle.data.Key;
import twiddle.processor.PluginState;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.Rack;
import twiddle.rack.Slot;
import twiddle.set.Address;
import twiddle.set.LiveSet;
import twiddle.store.SavedSet;

/** Makes every change to the set, and keeps the history for undo. */
final class SetEditor {
    @Limit("Changes that undo can take back; older ones are forgotten")
    static final int MAX_HISTORY = 256;

    final SerialExecutor changeThread;

    private final LivePlayer player;
    private final Deque<SetChange> history = new ArrayDeque<>();
    private final List<Runnable> observers = new CopyOnWriteArrayList<>();

    /** The states of the set's plugins that are missing from this machine. */
    private final Map<Key, PluginState> parked = new ConcurrentHashMap<>();

    SetEditor(SerialExecutor changeThread, LivePlayer player) {
        this.changeThread = changeThread;
        this.player = player;
    }

    Rack rack() {
        return player.rack;
    }

    LoadedSet loadedSet() {
        return player.rack.loadedSet();
    }

    LiveSet set() {
        return loadedSet().set();
    }

    /** Runs the observer after every change, on the change thread. */
    void observe(Runnable observer) {
        observers.add(observer);
    }

    void announce() {
        observers.forEach(Runnable::run);
    }

    void edit(Consumer<LiveSet.Editor> edit) {
        change(set -> new SetChange(set.edit(edit)));
    }

    /** Makes a change. It is computed on the change thread, from the set as it is after all earlier changes. */
    void change(Function<LiveSet, SetChange> step) {
        changeThread.run(() -> {
            SetChange change = step.apply(set());
            SetChange undo = inverse(change);
            try {
                make(change);
            } finally {
                boolean moved = !undo.states.isEmpty() || !undo.values.isEmpty() || !undo.set.equals(change.set);
                if (moved && set().equals(change.set)) remember(undo);
            }
        });
    }

    /** The same, with plugins that were loaded ahead. They are closed if the change is not made. */
    void change(List<Slot> loaded, Function<LiveSet, SetChange> step) {
        changeThread.run(() -> {
            try {
                change(set -> {
                    SetChange change = step.apply(set);
                    change.loaded.addAll(loaded);
                    return change;
                });
            } finally {
                loaded.stream()
                        .filter(slot -> !loadedSet().slots().containsValue(slot))
                        .forEach(Slot::close);
            }
        });
    }

    /** For a change that is made straight on a plugin: notes its state so that undo can bring it back. */
    void alter(Key key, Consumer<Slot> alteration) {
        changeThread.run(() -> {
            Slot slot = loadedSet().slot(key);
            SetChange undo = new SetChange(withCurrentValues(loadedSet(), slot.key()::equals));
            undo.states.put(slot.key(), slot.state());
            alteration.accept(slot);
            remember(undo);
            make(new SetChange(set().edit(editor -> editor.params.remove(slot.key()))));
        });
    }

    /** False if there is nothing to undo. */
    boolean undo() {
        return changeThread.call(() -> {
            SetChange last = history.pollLast();
            if (last != null) make(last);
            return last != null;
        });
    }

    void forgetHistory() {
        changeThread.run(history::clear);
    }

    private void remember(SetChange undo) {
        history.addLast(undo);
        if (history.size() > MAX_HISTORY) history.removeFirst();
    }

    private void make(SetChange change) {
        player.apply(change);
        parked.putAll(change.states);
        parked.keySet().removeIf(key -> !loadedSet().isMissing(key));
        announce();
    }

    private SetChange inverse(SetChange change) {
        Map<Key, PluginState> states = new HashMap<>();
        set().plugins().forEach((key, spec) -> {
            if (spec.equals(change.set.plugins().get(key)) && !change.states.containsKey(key)) return;
            // A plugin that no longer answers can still be unloaded, and comes back with the set's values.
            LoadedSet.ifThere(() -> stateOf(key, loadedSet())).ifPresent(states::putAll);
        });
        // What is made or restored anew takes the set's values, which do not know of knobs turned by hand.
        boolean rewires = !change.set.isWiredLike(set());
        SetChange undo = new SetChange(withCurrentValues(
                loadedSet(),
                key -> states.containsKey(key) || (rewires && !set().plugins().containsKey(key))));
        undo.states.putAll(states);
        undo.values.putAll(change.valuesBefore);
        change.values.forEach((address, value) -> LoadedSet.ifThere(
                        () -> loadedSet().control(address).resting())
                .filter(was -> !was.equals(value))
                .ifPresent(was -> undo.values.put(address, was)));
        return undo;
    }

    /** The state of a plugin, loaded or missing, in a map that is empty if it has none. */
    Map<Key, PluginState> stateOf(Key key, LoadedSet loadedSet) {
        Slot slot = loadedSet.slots().get(key);
        PluginState state = slot == null ? parked.get(key) : slot.state();
        return state == null ? Map.of() : Map.of(key, state);
    }

    /** The set as it sounds now: with its plugins' states, and with its values following what knobs have done. */
    SavedSet capture() {
        LoadedSet loadedSet = loadedSet();
        Map<Key, PluginState> states = new HashMap<>();
        loadedSet.set().plugins().keySet().forEach(key -> states.putAll(stateOf(key, loadedSet)));
        return new SavedSet(
                withCurrentValues(loadedSet, _ -> true).edit(editor -> editor.timing = player.timing()), states);
    }

    /** The set, with the values of some owners as they are now. */
    static LiveSet withCurrentValues(LoadedSet loadedSet, Predicate<Key> owners) {
        return loadedSet
                .set()
                .edit(editor -> loadedSet.slots().forEach((key, slot) -> {
                    if (!owners.test(key)) return;
                    boolean mixer = !editor.plugins.containsKey(key);
                    editor.setParams(key, currentValues(slot, editor.params.getOrDefault(key, Map.of()), mixer));
                }));
    }

    /** Those that were set; and in the mixer, which has no other state, all that are off their defaults. */
    private static Map<Object, Object> currentValues(Slot slot, Map<Object, Object> set, boolean mixer) {
        Map<Object, Object> values = new LinkedHashMap<>();
        if (set.isEmpty() && !mixer) return values;
        for (var info : slot.parameters().all()) {
            Control control = new Control(slot, info);
            Address address = control.address();
            boolean wanted =
                    set.containsKey(address.param()) || (mixer && control.resting() != info.defaultNormalized());
            if (wanted) values.put(address.param(), control.realOrNormalized(control.resting()));
        }
        return values;
    }
}
