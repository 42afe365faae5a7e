package twiddle.rack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.engine.Engine;
import twiddle.engine.Node;
import twiddle.engine.Patch;
import twiddle.engine.Solo;
import twiddle.processor.Layout;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.MidiRoute;
import twiddle.set.Routing;
import twiddle.set.Sidechain;
import twiddle.set.Track;

/** Turns a set into a patch over the given slots, activating them as it goes. Sound passes by a plugin with no slot. */
final class Wiring {
    private static final int STEREO = 2;

    private final LiveSet set;
    private final Map<Key, Track> tracks;
    private final Map<Key, Slot> slots;
    private final Engine engine;
    private final RackEndpoints endpoints;
    private final Map<Node, Integer> latencies = new LinkedHashMap<>();
    private final Map<Key, List<Node>> placed = new HashMap<>();
    private final Map<Key, Signal> beforeFaders = new HashMap<>();
    private final List<Patch.Wire> wires = new ArrayList<>();
    private final Set<Patch.Link> links = new LinkedHashSet<>();

    Wiring(LiveSet set, Map<Key, Slot> slots, Engine engine, RackEndpoints endpoints) {
        this.set = set;
        this.tracks = set.allTracks();
        this.slots = slots;
        this.engine = engine;
        this.endpoints = endpoints;
    }

    Patch patch(Routing routing) {
        endpoints.nodes().forEach((key, node) -> {
            latencies.put(node, 0);
            placed.put(key, List.of(node));
        });
        Signal result = endpoints.direct() ? chain(tracks.values().iterator().next(), Signal.SILENCE) : mixer();
        slots.keySet().forEach(this::nodes);
        set.trackPorts().forEach(key -> endpoints.trackOutput().apply(key).ifPresent(node -> toOwnPorts(key, node)));
        set.sidechains().forEach(this::sidechain);
        set.midiRoutes().forEach(route -> link(route.from(), route.to(), route.channel()));
        Node output = endpoints.output().apply(result.width() == 0 ? STEREO : result.width());
        latencies.put(output, 0);
        wires.addAll(result.into(Signal.inputs(List.of(output), 0)));
        return new Patch(latencies, wires, List.copyOf(links), output, solo(routing));
    }

    private void toOwnPorts(Key track, Node ports) {
        latencies.put(ports, 0);
        wires.addAll(output(Keys.fader(track), 0).into(Signal.inputs(List.of(ports), 0)));
    }

    private Signal mixer() {
        Map<Key, Signal> received = new HashMap<>();
        // By key, since the order of a sum shows in its last bit, and a saved set does not keep the order of its
        // tracks.
        new TreeMap<>(tracks).forEach((key, track) -> {
            if (key.equals(Keys.MASTER)) return;
            Signal faded = output(Keys.fader(key), 0);
            received.merge(track.output(), faded, Signal::plus);
            for (Key to : track.sends()) received.merge(to, through(Keys.send(key, to), faded), Signal::plus);
        });
        tracks.forEach((key, track) -> {
            Signal chained = chain(track, received.getOrDefault(key, Signal.SILENCE));
            beforeFaders.put(key, chained);
            wires.addAll(chained.into(Signal.inputs(nodes(Keys.fader(key)), 0)));
        });
        return output(Keys.fader(Keys.MASTER), 0);
    }

    private Signal chain(Track track, Signal start) {
        Signal signal = start;
        Slot before = null;
        for (Track.ChainItem stage : track.chain()) {
            Slot slot = slots.get(stage.key());
            if (!stage.isInsert()) {
                signal = signal.plus(tap(stage));
            } else if (slot != null) {
                signal = through(stage.key(), signal);
                if (before != null && playsInto(before, slot)) link(before.key(), slot.key(), MidiRoute.ALL_CHANNELS);
                before = slot;
            }
        }
        return signal;
    }

    /** A plugin that makes notes plays the instrument after it, as an arpeggiator does. */
    private static boolean playsInto(Slot first, Slot second) {
        Layout layout = first.plugin().layout();
        boolean makesSound = first.plugin().info().instrument() && layout.mainOutputs() > 0;
        return layout.eventOutput() && !makesSound && second.plugin().info().instrument();
    }

    /** An effect replaces the signal. A plugin with no input adds to it, and one with no output leaves it as it is. */
    private Signal through(Key key, Signal signal) {
        Slot slot = Objects.requireNonNull(slots.get(key));
        place(slot, 1);
        Layout layout = slot.plugin().layout();
        int in = layout.mainInputs();
        boolean perChannel =
                in > 0 && in == layout.mainOutputs() && !slot.plugin().info().instrument();
        int count = perChannel ? Math.max(1, Math.ceilDiv(signal.width(), in)) : 1;
        List<Node> nodes = place(slot, count);
        List<Patch.Port> outputs = Signal.outputs(nodes, 0);
        if (in == 0) return signal.plus(Signal.of(outputs));
        wires.addAll(signal.into(Signal.inputs(nodes, 0)));
        if (outputs.isEmpty()) return signal;
        return Signal.of(count > 1 ? outputs.subList(0, signal.width()) : outputs);
    }

    private Signal tap(Track.ChainItem stage) {
        Slot slot = slots.get(stage.key());
        Object bus = stage.bus();
        if (bus == null) return output(stage.key(), 0);
        if (slot != null) return output(stage.key(), BusLookup.output(slot, bus));
        List<Patch.Port> channels = Signal.outputs(nodes(stage.key()), 0);
        if (channels.isEmpty()) return Signal.SILENCE;
        int channel = (int) Plain.integer(bus, "A channel of the input", 1, channels.size());
        return Signal.of(List.of(channels.get(channel - 1)));
    }

    private void sidechain(Sidechain sidechain) {
        Slot slot = slots.get(sidechain.plugin());
        if (slot == null) return;
        Signal signal = beforeFaders.get(Keys.track(sidechain.from()));
        if (signal == null) signal = output(sidechain.from(), 0);
        int bus = BusLookup.input(slot, sidechain.bus());
        for (Node node : nodes(slot.key())) wires.addAll(signal.into(Signal.inputs(List.of(node), bus)));
    }

    private void link(Key from, Key to, int channel) {
        List<Node> sources = nodes(from);
        if (sources.isEmpty()) return;
        boolean byHand = from.equals(Keys.MIDI_IN) && endpoints.dawChannels() == 0;
        for (Node node : nodes(to)) links.add(new Patch.Link(sources.getFirst(), node, channel, byHand));
    }

    private Solo solo(Routing routing) {
        Map<Key, Solo.Switch> switches = new LinkedHashMap<>();
        for (Key track : tracks.keySet()) {
            Slot fader = track.equals(Keys.MASTER) ? null : slots.get(Keys.fader(track));
            if (fader != null) switches.put(track, Objects.requireNonNull(fader.solo()));
        }
        List<Solo.Track> soloable = new ArrayList<>();
        switches.forEach((track, button) -> soloable.add(new Solo.Track(
                button, routing.kin(track).stream().map(switches::get).collect(Collectors.toSet()))));
        return new Solo(soloable);
    }

    private Signal output(Key key, int bus) {
        return Signal.of(Signal.outputs(nodes(key), bus));
    }

    /** The nodes under a key: one for a slot that no chain has placed, and none where there is nothing. */
    private List<Node> nodes(Key key) {
        Slot slot = slots.get(key);
        return placed.containsKey(key) || slot == null ? placed.getOrDefault(key, List.of()) : place(slot, 1);
    }

    private List<Node> place(Slot slot, int count) {
        List<Node> nodes = slot.nodes(count, BusLookup.setup(slot, set, engine, endpoints), engine);
        nodes.forEach(node -> latencies.put(node, slot.plugin().layout().latency()));
        placed.put(slot.key(), nodes);
        return nodes;
    }
}
