package twiddle.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twiddle.engine.Node;
import twiddle.engine.Patch.Port;
import twiddle.engine.Patch.Wire;

/** The sound at some point of a chain: the sum of some streams, each a list of channels. */
record Signal(List<List<Port>> streams) {
    static final Signal SILENCE = new Signal(List.of());

    static Signal of(List<Port> channels) {
        return channels.isEmpty() ? SILENCE : new Signal(List.of(channels));
    }

    /** One output bus of some nodes, side by side. */
    static List<Port> outputs(List<Node> nodes, int bus) {
        return nodes.stream()
                .flatMap(node -> ports(node, bus, node.outputChannels(bus)))
                .toList();
    }

    static List<Port> inputs(List<Node> nodes, int bus) {
        return nodes.stream()
                .flatMap(node -> ports(node, bus, node.inputChannels(bus)))
                .toList();
    }

    private static Stream<Port> ports(Node node, int bus, int channels) {
        return IntStream.range(0, channels).mapToObj(channel -> new Port(node, bus, channel));
    }

    Signal plus(Signal other) {
        return new Signal(
                Stream.concat(streams.stream(), other.streams.stream()).toList());
    }

    int width() {
        return streams.stream().mapToInt(List::size).max().orElse(0);
    }

    /** Mono goes to every channel. Anything into mono is averaged. Otherwise extra channels wrap round and add up. */
    List<Wire> into(List<Port> inputs) {
        List<Wire> wires = new ArrayList<>();
        if (inputs.isEmpty()) return wires;
        for (List<Port> stream : streams) {
            float gain = inputs.size() == 1 ? 1f / stream.size() : 1;
            int count = stream.size() == 1 ? inputs.size() : stream.size();
            for (int i = 0; i < count; i++) {
                wires.add(new Wire(stream.get(i % stream.size()), inputs.get(i % inputs.size()), gain));
            }
        }
        return wires;
    }
}
