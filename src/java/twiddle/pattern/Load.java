package twiddle.pattern;

import java.util.List;
import java.util.function.ToDoubleFunction;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/**
 * An estimate of what a node asks of the engine, made as it is built so that too much is refused at once. Rests and
 * the cycles of a signal count as events, since they take as long to work out.
 *
 * @param density events in a bar
 * @param voices events at one time
 */
record Load(double density, double voices, int depth) {
    @Limit("Events in one bar of a pattern")
    static final int MAX_DENSITY = 10_000;

    @Limit("Nesting depth of a pattern")
    static final int MAX_DEPTH = 128;

    static final Load LEAF = new Load(1, 1, 0);

    Load {
        checkDepth(depth);
        checkDensity(Math.max(density, voices));
    }

    static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw new TwiddleException("The pattern is nested deeper than the limit of " + MAX_DEPTH + ". Flatten it.");
        }
    }

    static void checkDensity(double events) {
        if (Math.rint(events) > MAX_DENSITY) {
            throw new TwiddleException("The pattern is too dense: " + Plain.show(Math.rint(events))
                    + " events in a bar, where the limit is " + MAX_DENSITY + ". Use smaller numbers.");
        }
    }

    /** Of nodes that play at once. */
    static Load together(List<Node> nodes) {
        return new Load(sum(nodes, Load::density), sum(nodes, Load::voices), (int) most(nodes, Load::depth) + 1);
    }

    /** Of nodes of which one plays at a time. */
    static Load either(List<Node> nodes) {
        return new Load(most(nodes, Load::density), most(nodes, Load::voices), (int) most(nodes, Load::depth) + 1);
    }

    static double sum(List<Node> nodes, ToDoubleFunction<Load> measure) {
        return nodes.stream().map(Node::load).mapToDouble(measure).sum();
    }

    private static double most(List<Node> nodes, ToDoubleFunction<Load> measure) {
        return nodes.stream().map(Node::load).mapToDouble(measure).max().orElse(0);
    }

    /** The events that one cycle touches, however long they are. */
    double perCycle() {
        return Math.max(density, voices);
    }

    Load withDensity(double newDensity) {
        return new Load(newDensity, voices, depth);
    }

    Load times(double factor) {
        return withDensity(density * factor);
    }

    Load deeper() {
        return new Load(density, voices, depth + 1);
    }

    /** With each event repeated for every value that an argument has at once. */
    Load under(Load argument) {
        return new Load(density * argument.voices, voices * argument.voices, Math.max(depth, argument.depth) + 1);
    }
}
