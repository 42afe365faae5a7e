package twiddle.rack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.engine.Engine;
import twiddle.engine.Inlet;
import twiddle.engine.Node;
import twiddle.engine.Patch;
import twiddle.pattern.Target;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;
import twiddle.set.Address;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Routing;

/** The instances that play a set. A change that cannot be made leaves the rack, and the sound, as they were. */
public final class Rack implements AutoCloseable {
    /** Frames over which a plugin with no bypass of its own is faded out, unless the user says otherwise. */
    public static final int BYPASS_FADE = 64;

    private final Inlet midiOut = new Inlet();
    private final Inlet oscOut = new Inlet();
    private final Consumer<Slot> onLoad;
    private volatile LoadedSet loadedSet = LoadedSet.EMPTY;
    private Engine engine;
    private RackEndpoints endpoints;
    private boolean wired;
    private boolean activates = true;

    /** {@code onLoad} sees each slot as it joins, before it is activated. */
    public Rack(Engine engine, RackEndpoints endpoints, Consumer<Slot> onLoad) {
        this.engine = engine;
        this.endpoints = endpoints;
        this.onLoad = onLoad;
    }

    /** Until {@link #moveTo}, plugins are loaded and not activated. Some sound different if they are activated twice. */
    public void postponeActivation() {
        activates = false;
    }

    /** The set as last applied. Any thread. */
    public LoadedSet loadedSet() {
        return loadedSet;
    }

    /**
     * Loads, unloads and rewires whatever the set changes. Slots that join take their values from the set.
     *
     * @param states to restore, into slots old or new
     * @param values normalized, to set in one block once the rest is done; those of parameters that have gone are skipped
     * @param loaded slots opened ahead, which are the rack's from here on whatever happens
     * @param onWired runs as soon as new slots take events, while the old ones fade
     */
    public void apply(
            LiveSet set,
            Map<Key, PluginState> states,
            Map<Address, Double> values,
            List<Slot> loaded,
            Runnable onWired) {
        LoadedSet old = loadedSet;
        List<Slot> opened = new ArrayList<>(loaded);
        try {
            old.slots().forEach((key, slot) -> {
                if (states.containsKey(key) && slot.isFrom(set.plugins().get(key))) checkValues(slot, set);
            });
            if (wired && set.isWiredLike(old.set())) {
                loadedSet = new LoadedSet(set, old.slots());
            } else {
                Routing routing = new Routing(set);
                wire(new LoadedSet(set, slotsFor(set, states, opened)), routing, onWired);
            }
        } finally {
            opened.addAll(old.slots().values());
            opened.stream()
                    .filter(slot -> !slot.equals(loadedSet.slots().get(slot.key())))
                    .forEach(Rack::discard);
        }
        old.slots().forEach((key, slot) -> {
            if (slot.equals(loadedSet.slots().get(key)) && states.containsKey(key)) refill(slot, set, states);
        });
        follow(old.set());
        Map<Control, Double> found = new LinkedHashMap<>();
        values.forEach((address, value) ->
                LoadedSet.ifThere(() -> loadedSet.control(address)).ifPresent(control -> found.put(control, value)));
        if (!found.isEmpty()) set(found);
    }

    /** Wires the same set again, after a plugin has changed its latency or gone stale. */
    public void rewire(Runnable onWired) {
        wire(loadedSet, new Routing(loadedSet.set()), onWired);
        follow(loadedSet.set());
    }

    /** Activates every plugin afresh for another engine. The old one must have stopped. */
    public void moveTo(Engine newEngine, RackEndpoints newEdges) {
        activates = true;
        engine = newEngine;
        endpoints = newEdges;
        loadedSet
                .slots()
                .values()
                .forEach(slot -> slot.restart(BusLookup.setup(slot, loadedSet.set(), engine, endpoints), engine));
        rewire(() -> {});
    }

    /** Sets normalized values, all in the same block. */
    public void set(Map<Control, Double> values) {
        Map<Slot, Map<Integer, Double>> bySlot = new LinkedHashMap<>();
        values.forEach((control, value) -> bySlot.computeIfAbsent(control.slot(), _ -> new LinkedHashMap<>())
                .put(control.info().id(), value));
        boolean alone = bySlot.size() == 1 && bySlot.keySet().stream().noneMatch(Slot::hasFollowers);
        Changes.Gate gate = alone ? Changes.Gate.OPEN : new Changes.Gate();
        try {
            bySlot.forEach((slot, changes) -> slot.set(changes, gate));
        } finally {
            engine.open(gate);
        }
    }

    /** Whether some of the work is independent of the rest, so that a second thread could help. */
    public boolean isParallel() {
        return loadedSet.set().allTracks().size() > 2
                || loadedSet.slots().values().stream().anyMatch(Slot::hasFollowers);
    }

    Inlet oscOut() {
        return oscOut;
    }

    Inlet midiOut() {
        return midiOut;
    }

    private Map<Key, Slot> slotsFor(LiveSet set, Map<Key, PluginState> states, List<Slot> opened) {
        Map<Key, Slot> slots = new LinkedHashMap<>();
        Map<Key, Slot> ahead = new HashMap<>();
        opened.forEach(slot -> ahead.put(slot.key(), slot));
        Mixer.needs(set, endpoints.direct()).forEach((key, need) -> {
            Slot slot = loadedSet.slots().get(key);
            if (slot == null || !slot.isFrom(need.origin())) {
                slot = ahead.get(key);
                if (slot == null) {
                    slot = new Slot(key, need.origin(), need.load().get());
                    opened.add(slot);
                }
                fill(slot, set, states);
                onLoad.accept(slot);
            }
            slots.put(key, slot);
        });
        return Collections.unmodifiableMap(slots);
    }

    /** A slot that stays is filled after the rewiring, which is too late to refuse a value. */
    private static void checkValues(Slot slot, LiveSet set) {
        set.params()
                .getOrDefault(slot.key(), Map.of())
                .forEach((name, value) -> edited(slot, name, value).ifPresent(control -> control.normalize(value)));
    }

    /** The control, unless it has that value already or is gone. */
    private static Optional<Control> edited(Slot slot, Object name, Object value) {
        return LoadedSet.ifThere(() -> Control.of(slot, name))
                .filter(control -> !control.real(control.resting()).equals(value));
    }

    /**
     * The rest of the change has been made by now, so a plugin that refuses its state gives a notice instead of an
     * exception.
     */
    private void refill(Slot slot, LiveSet set, Map<Key, PluginState> states) {
        try {
            fill(slot, set, states);
        } catch (TwiddleException e) {
            Notices.say(slot + " keeps the state that it had. " + e.getMessage());
        }
    }

    /** The state first, then those of the set's values that differ from it. */
    private void fill(Slot slot, LiveSet set, Map<Key, PluginState> states) {
        PluginState state = states.get(slot.key());
        if (state != null) slot.restore(state);
        Map<Integer, Double> values = new LinkedHashMap<>();
        set.params().getOrDefault(slot.key(), Map.of()).forEach((name, value) -> {
            if (state == null) {
                Control control = Control.of(slot, name).writable();
                values.put(control.info().id(), control.normalize(value));
                return;
            }
            // The state has the value already, unless the set was edited, so a name that has gone loses nothing.
            edited(slot, name, value)
                    .ifPresent(control -> values.put(control.info().id(), control.normalize(value)));
        });
        if (!values.isEmpty()) slot.set(values, Changes.Gate.OPEN);
    }

    private void wire(LoadedSet next, Routing routing, Runnable onWired) {
        List<Slot> restarting = next.slots().values().stream()
                .filter(slot -> slot.needsRestart(BusLookup.setup(slot, next.set(), engine, endpoints)))
                .toList();
        if (!restarting.isEmpty()) {
            // A plugin cannot sound while it is reactivated, so the signal is first crossfaded to a path that bypasses
            // it.
            change(next, restarting, routing, onWired);
            restarting.forEach(slot -> slot.restart(BusLookup.setup(slot, next.set(), engine, endpoints), engine));
        }
        Patch patch = change(next, List.of(), routing, onWired);
        next.slots().values().forEach(slot -> slot.settle(patch.latencies().keySet()));
    }

    private Patch change(LoadedSet next, List<Slot> leftOut, Routing routing, Runnable onWired) {
        Map<Key, Slot> playing = new LinkedHashMap<>(next.slots());
        playing.values().removeIf(slot -> slot.isSidelined() || leftOut.contains(slot));
        if (!activates) playing.keySet().removeAll(next.set().plugins().keySet());
        List<Node> waiting =
                leftOut.stream().flatMap(slot -> slot.holdEvents().stream()).toList();
        Patch patch = new Wiring(next.set(), playing, engine, endpoints)
                .patch(routing)
                .keeping(waiting, engine.patcher().patch());
        midiOut.lead(endpoints.under(Keys.MIDI_OUT));
        oscOut.lead(endpoints.under(Target.Osc.OUT));
        // New instances play, and are automated, while the patch is still fading in.
        playing.forEach((key, slot) -> {
            Integer fade = next.set().bypassed().get(key);
            boolean neverHeard = !slot.equals(loadedSet.slots().get(key))
                    || loadedSet.set().bypassed().containsKey(key);
            if (fade != null && neverHeard) slot.bypass(fade, fade, true, engine);
        });
        next.markAutomated();
        loadedSet = next;
        wired = true;
        engine.patcher().change(patch, onWired);
        return patch;
    }

    /** Brings the slots in line with the parts of the set that need no rewiring. */
    private void follow(LiveSet old) {
        LiveSet set = loadedSet.set();
        loadedSet.slots().forEach((key, slot) -> {
            slot.bypass(
                    set.bypassed().get(key),
                    old.bypassed().getOrDefault(key, BYPASS_FADE),
                    !engine.isRunning(),
                    engine);
            slot.setMpe(set.mpe().contains(key));
        });
        if (!set.patterns().equals(old.patterns())) loadedSet.markAutomated();
    }

    private static void discard(Slot slot) {
        try {
            slot.close();
        } catch (TwiddleException e) {
            Notices.say(slot.key() + " did not unload cleanly. " + e.getMessage());
        }
    }

    /** The engine must have stopped. */
    @Override
    public void close() {
        List.copyOf(loadedSet.slots().values()).reversed().forEach(Rack::discard);
        loadedSet = LoadedSet.EMPTY;
    }
}
