package twiddle.rack;

import java.util.Map;
import java.util.function.IntFunction;
import twiddle.data.Key;
import twiddle.engine.Node;

/**
 * Where a rack meets the world.
 *
 * @param nodes by key: sources of sound such as :input, and :midi-in and :midi-out where there are such
 * @param output gives the node that takes a result of so many channels
 * @param direct no mixer: the set has one track, whose sound is the result in however many channels it has
 */
public record RackEndpoints(Map<Key, Node> nodes, IntFunction<Node> output, boolean direct) {}
