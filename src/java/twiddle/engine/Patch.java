package twiddle.engine;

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

    public Patch {
        latencies = Collections.unmodifiableMap(new LinkedHashMap<>(latencies));
        wires = List.copyOf(wires);
        links = List.copyOf(links);
    }
}
