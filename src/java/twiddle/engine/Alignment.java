package twiddle.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A patch with its latency compensation worked out: each wire is delayed to match the slowest path into its node. */
final class Alignment {
    /** A wire with a given delay. One whose delay changes is a new cable, and is crossfaded like any other. */
    record Cable(Patch.Wire wire, int delay) {
        Node to() {
            return wire.to().node();
        }
    }

    final Patch patch;
    final Map<Cable, DelayLine> cables = new LinkedHashMap<>();
    private final Map<Node, Integer> inputDelays = new HashMap<>();

    /** Cables that are also in {@code earlier} keep their delay lines, and the sound in them. */
    Alignment(Patch patch, Map<Cable, DelayLine> earlier, int maxFrames) {
        this.patch = patch;
        NodeOrder order = new NodeOrder(patch.latencies().keySet(), patch.wires().stream(), patch.links());
        if (order.hasCycle()) throw new IllegalArgumentException("The patch has a cycle.");
        for (Node node : order.nodes()) {
            inputDelays.put(
                    node,
                    order.sourcesOf(node).stream()
                            .mapToInt(this::outputDelay)
                            .max()
                            .orElse(0));
        }
        int latency = inputDelay(patch.output());
        inputDelays.replaceAll((node, delay) -> node.lagsWithOutput ? Math.max(delay, latency) : delay);
        for (Patch.Wire wire : patch.wires()) {
            Cable cable = new Cable(
                    wire, inputDelay(wire.to().node()) - outputDelay(wire.from().node()));
            cables.put(
                    cable,
                    Objects.requireNonNullElseGet(earlier.get(cable), () -> new DelayLine(cable.delay, maxFrames)));
        }
    }

    boolean has(Node node) {
        return inputDelays.containsKey(node);
    }

    int inputDelay(Node node) {
        return inputDelays.getOrDefault(node, 0);
    }

    int outputDelay(Node node) {
        return inputDelay(node) + patch.latencies().getOrDefault(node, 0);
    }
}
