package twiddle.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How nodes are connected, with no cycle. The engine adds the delays that line up every path.
 *
 * @param latencies every node, with its own latency in frames
 * @param output the node whose input is the result
 */
public record Patch(Map<Node, Integer> latencies, List<Wire> wires, List<Link> links, Node output, Solo solo) {
    /** One channel of one bus. */
    public record Port(Node node, int bus, int channel) {}

    /** Audio. Wires into one port are summed in the order listed. */
    public record Wire(Port from, Port to, float gain) {}

    /**
     * Events that one node emits and another takes.
     *
     * @param channel the only MIDI channel that passes, or -1 for all
     * @param live played by hand, and so never held back for latency
     */
    public record Link(Node from, Node to, int channel, boolean live) {}

    /** With nodes of an earlier patch added, unheard, so that they go on collecting the events that are sent to them. */
    public Patch keeping(List<Node> waiting, Patch earlier) {
        Map<Node, Integer> nodes = new LinkedHashMap<>(latencies);
        waiting.forEach(node -> nodes.put(node, 0));
        List<Link> all = new ArrayList<>(links);
        earlier.links.stream()
                .filter(link -> waiting.contains(link.to) && latencies.containsKey(link.from))
                .forEach(all::add);
        return new Patch(nodes, wires, all, output, solo);
    }

    public Patch {
        latencies = Collections.unmodifiableMap(new LinkedHashMap<>(latencies));
        wires = List.copyOf(wires);
        links = List.copyOf(links);
    }
}
