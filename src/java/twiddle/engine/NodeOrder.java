package twiddle.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which nodes feed which, and an order in which each comes after its sources. */
final class NodeOrder {
    private final Map<Node, Set<Node>> sources = new LinkedHashMap<>();
    private final List<Node> sorted = new ArrayList<>();

    NodeOrder(Collection<Node> nodes, Stream<Patch.Wire> wires, Collection<Patch.Link> links) {
        for (Node node : nodes) sources.put(node, new LinkedHashSet<>());
        wires.forEach(wire -> sourcesOf(wire.to().node()).add(wire.from().node()));
        for (Patch.Link link : links) sourcesOf(link.to()).add(link.from());
        sort();
    }

    /** Breadth first, so that neighbours in the order seldom depend on each other and can run side by side. */
    private void sort() {
        Map<Node, List<Node>> fed = new HashMap<>();
        Map<Node, Integer> waiting = new HashMap<>();
        Deque<Node> ready = new ArrayDeque<>();
        sources.forEach((node, from) -> {
            from.forEach(source ->
                    fed.computeIfAbsent(source, _ -> new ArrayList<>()).add(node));
            waiting.put(node, from.size());
            if (from.isEmpty()) ready.add(node);
        });
        while (!ready.isEmpty()) {
            Node node = ready.remove();
            sorted.add(node);
            for (Node next : fed.getOrDefault(node, List.of())) {
                if (waiting.merge(next, -1, Integer::sum) == 0) ready.add(next);
            }
        }
    }

    Set<Node> sourcesOf(Node node) {
        return sources.computeIfAbsent(node, _ -> new LinkedHashSet<>());
    }

    boolean hasCycle() {
        return sorted.size() < sources.size();
    }

    List<Node> nodes() {
        return sorted;
    }
}
