package twiddle.rack;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import twiddle.data.Key;
import twiddle.engine.Node;

/**
 * Where a rack meets the world.
 *
 * @param nodes by key: sources of sound such as :input, and :midi-in and :midi-out where there are such
 * @param output gives the node that takes a result of so many channels
 * @param trackOutput gives the node, if any, that takes a track to ports of its own
 * @param direct no mixer: the set has one track, whose sound is the result in however many channels it has
 * @param dawChannels the width of the DAW's track, which plugins are asked to take; 0 outside a DAW
 */
public record RackEndpoints(
        Map<Key, Node> nodes,
        IntFunction<Node> output,
        Function<Key, Optional<Node>> trackOutput,
        boolean direct,
        int dawChannels) {
    /** One node or none. */
    List<Node> under(Key key) {
        Node node = nodes.get(key);
        return node == null ? List.of() : List.of(node);
    }
}
