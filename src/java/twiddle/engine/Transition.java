package twiddle.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import twiddle.engine.Alignment.Cable;

/**
 * Builds the graph that crossfades from one patch to another, in which the nodes and cables of both play at once.
 * First the cables into new nodes fade in. Once sound has come through those nodes and through any new delay, the
 * other new cables fade in while the old ones fade out. Cables into nodes that are leaving stay up to the end.
 */
final class Transition {
    private final Alignment from;
    private final Alignment to;
    private final int fade;
    private final Map<Cable, DelayLine> cables;
    private final NodeOrder order;
    private final long crossfadeAt;

    Transition(Alignment from, Alignment to, int fade) {
        this.from = from;
        this.to = to;
        this.fade = fade;
        cables = new LinkedHashMap<>(to.cables);
        cables.putAll(from.cables);
        Set<Node> nodes = new LinkedHashSet<>(to.patch.latencies().keySet());
        nodes.addAll(from.patch.latencies().keySet());
        order = new NodeOrder(nodes, cables.keySet().stream().map(Cable::wire), to.patch.links());
        int filling = to.cables.keySet().stream()
                .filter(cable -> !from.cables.containsKey(cable))
                .mapToInt(cable -> to.inputDelay(cable.to()))
                .max()
                .orElse(0);
        crossfadeAt = (long) fade + filling;
    }

    /** The graph of one patch alone. */
    static Graph steady(Alignment patch, int maxFrames) {
        return new Transition(patch, patch, 0).graph(maxFrames);
    }

    /** False when the two cannot play at once, as when two effects change places. */
    boolean isPossible() {
        return !order.hasCycle();
    }

    Graph graph(int maxFrames) {
        Map<Patch.Port, List<AudioConnection>> feeds = new HashMap<>();
        cables.forEach((cable, line) ->
                feeds.computeIfAbsent(cable.wire().to(), _ -> new ArrayList<>()).add(feed(cable, line)));
        Map<Node, Integer> places = new HashMap<>();
        List<NodeStep> steps = new ArrayList<>();
        for (Node node : order.nodes()) {
            places.put(node, steps.size());
            int[] after = order.sourcesOf(node).stream()
                    .mapToInt(source -> Objects.requireNonNull(places.get(source)))
                    .toArray();
            List<Patch.Link> links = to.patch.links().stream()
                    .filter(link -> link.to().equals(node))
                    .toList();
            int delay = (to.has(node) ? to : from).inputDelay(node);
            steps.add(new NodeStep(node, delay, after, feeds, links, to::outputDelay, maxFrames));
        }
        List<Node> leaving =
                order.nodes().stream().filter(node -> !to.has(node)).toList();
        List<Patch.Link> unlinked = from.patch.links().stream()
                .filter(link -> !to.patch.links().contains(link))
                .toList();
        return new Graph(steps, to.patch, leaving, unlinked, crossfadeAt + fade);
    }

    private AudioConnection feed(Cable cable, DelayLine line) {
        Patch.Port port = cable.wire().from();
        float[] source = port.node().block.outputs[port.bus()][port.channel()];
        float gain = cable.wire().gain();
        if (!from.cables.containsKey(cable)) {
            return new AudioConnection(source, line, gain, from.has(cable.to()) ? crossfadeAt : cable.delay(), fade, 1);
        }
        boolean stays = to.cables.containsKey(cable) || !to.has(cable.to());
        return new AudioConnection(source, line, gain, crossfadeAt, fade, stays ? 0 : -1);
    }
}
