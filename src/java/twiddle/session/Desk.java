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
import twiddle.data.Key;
import twiddle.processor.PluginState;
import twiddle.rack.Control;
import twiddle.rack.Panel;
import twiddle.rack.Rack;
import twiddle.rack.Slot;
import twiddle.set.Address;
import twiddle.set.LiveSet;
import twiddle.store.SavedSet;

/** Where every change to the set is made, and remembered so that it can be undone. */
final class Desk {
    @Limit("Changes that undo can take back; older ones are forgotten")
    static final int MAX_HISTORY = 256;

    final Conductor conductor;

    private final Show show;
    private final Deque<Change> history = new ArrayDeque<>();
    private final List<Runnable> observers = new CopyOnWriteArrayList<>();

    /** The states of the set's plugins that are missing from this machine. */
    private final Map<Key, PluginState> parked = new ConcurrentHashMap<>();

    Desk(Conductor conductor, Show show) {
        this.conductor = conductor;
        this.show = show;
    }

    Rack rack() {
        return show.rack;
    }

    Panel panel() {
        return show.rack.panel();
    }

    LiveSet set() {
        return panel().set();
    }

    /** Runs the observer after every change, on the conductor thread. */
    void observe(Runnable observer) {
        observers.add(observer);
    }

    void announce() {
        observers.forEach(Runnable::run);
    }

    void edit(Consumer<LiveSet.Editor> edit) {
        change(set -> new Change(set.edit(edit)));
    }

    /** Makes a change, worked out from the set as it is when its turn comes. */
    void change(Function<LiveSet, Change> step) {
        conductor.run(() -> {
            Change change = step.apply(set());
            Change undo = inverse(change);
            try {
                make(change);
            } finally {
                boolean moved = !undo.states.isEmpty() || !undo.values.isEmpty() || !undo.set.equals(change.set);
                if (moved && set().equals(change.set)) remember(undo);
            }
        });
    }

    /** The same, with plugins that were loaded ahead. They are closed if the change is not made. */
    void change(List<Slot> loaded, Function<LiveSet, Change> step) {
        conductor.run(() -> {
            try {
                change(set -> {
                    Change change = step.apply(set);
                    change.loaded.addAll(loaded);
                    return change;
                });
            } finally {
                loaded.stream()
                        .filter(slot -> !panel().slots().containsValue(slot))
                        .forEach(Slot::close);
            }
        });
    }

    /** For a change that is made straight on a plugin: notes its state so that undo can bring it back. */
    void alter(Key key, Consumer<Slot> alteration) {
        conductor.run(() -> {
            Slot slot = panel().slot(key);
            Change undo = new Change(withCurrentValues(panel(), slot.key()::equals));
            undo.states.put(slot.key(), slot.state());
            alteration.accept(slot);
            remember(undo);
            make(new Change(set().edit(editor -> editor.params.remove(slot.key()))));
        });
    }

    /** False if there is nothing to undo. */
    boolean undo() {
        return conductor.call(() -> {
            Change last = history.pollLast();
            if (last != null) make(last);
            return last != null;
        });
    }

    private void remember(Change undo) {
        history.addLast(undo);
        if (history.size() > MAX_HISTORY) history.removeFirst();
    }

    private void make(Change change) {
        show.apply(change);
        parked.putAll(change.states);
        parked.keySet().removeIf(key -> !panel().isMissing(key));
        announce();
    }

    private Change inverse(Change change) {
        Map<Key, PluginState> states = new HashMap<>();
        set().plugins().forEach((key, spec) -> {
            if (spec.equals(change.set.plugins().get(key)) && !change.states.containsKey(key)) return;
            // A plugin that no longer answers can still be unloaded, and comes back with the set's values.
            Panel.ifThere(() -> stateOf(key, panel())).ifPresent(states::putAll);
        });
        // What is made or restored anew takes the set's values, which do not know of knobs turned by hand.
        boolean rewires = !change.set.isWiredLike(set());
        Change undo = new Change(withCurrentValues(
                panel(),
                key -> states.containsKey(key) || (rewires && !set().plugins().containsKey(key))));
        undo.states.putAll(states);
        change.values.forEach(
                (address, value) -> Panel.ifThere(() -> panel().control(address).resting())
                        .filter(was -> !was.equals(value))
                        .ifPresent(was -> undo.values.put(address, was)));
        return undo;
    }

    /** The state of a plugin, loaded or missing, in a map that is empty if it has none. */
    Map<Key, PluginState> stateOf(Key key, Panel panel) {
        Slot slot = panel.slots().get(key);
        PluginState state = slot == null ? parked.get(key) : slot.state();
        return state == null ? Map.of() : Map.of(key, state);
    }

    /** The set as it sounds now: with its plugins' states, and with its values following what knobs have done. */
    SavedSet capture() {
        Panel panel = panel();
        Map<Key, PluginState> states = new HashMap<>();
        panel.set().plugins().keySet().forEach(key -> states.putAll(stateOf(key, panel)));
        return new SavedSet(withCurrentValues(panel, _ -> true), states);
    }

    /** The set, with the values of some owners as they are now. */
    static LiveSet withCurrentValues(Panel panel, Predicate<Key> owners) {
        return panel.set()
                .edit(editor -> panel.slots().forEach((key, slot) -> {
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
            if (wanted) values.put(address.param(), control.real(control.resting()));
        }
        return values;
    }
}
