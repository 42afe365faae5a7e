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
public record LoadEstimate(double density, double voices, int depth) {
    @Limit("Events in one bar of a pattern")
    public static final int MAX_DENSITY = 10_000;

    @Limit("Nesting depth of a pattern")
    static final int MAX_DEPTH = 128;

    public static final LoadEstimate LEAF = new LoadEstimate(1, 1, 0);

    public LoadEstimate {
        checkDepth(depth);
        checkDensity(Math.max(density, voices));
    }

    public static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw new TwiddleException("The pattern is nested deeper than the limit of " + MAX_DEPTH + ". Flatten it.");
        }
    }

    public static void checkDensity(double events) {
        if (Math.rint(events) > MAX_DENSITY) {
            throw new TwiddleException("The pattern is too dense: " + Plain.show(Math.rint(events))
                    + " events in a bar, where the limit is " + MAX_DENSITY + ". Use smaller numbers.");
        }
    }

    /** Of nodes that play at once. */
    public static LoadEstimate together(List<PatternNode> nodes) {
        return new LoadEstimate(
                sum(nodes, LoadEstimate::density),
                sum(nodes, LoadEstimate::voices),
                (int) most(nodes, LoadEstimate::depth) + 1);
    }

    /** Of nodes of which one plays at a time. */
    public static LoadEstimate either(List<PatternNode> nodes) {
        return new LoadEstimate(
                most(nodes, LoadEstimate::density),
                most(nodes, LoadEstimate::voices),
                (int) most(nodes, LoadEstimate::depth) + 1);
    }

    public static double sum(List<PatternNode> nodes, ToDoubleFunction<LoadEstimate> measure) {
        return nodes.stream().map(PatternNode::load).mapToDouble(measure).sum();
    }

    private static double most(List<PatternNode> nodes, ToDoubleFunction<LoadEstimate> measure) {
        return nodes.stream().map(PatternNode::load).mapToDouble(measure).max().orElse(0);
    }

    /** The events that one cycle touches, however long they are. */
    public double perCycle() {
        return Math.max(density, voices);
    }

    public LoadEstimate withDensity(double newDensity) {
        return new LoadEstimate(newDensity, voices, depth);
    }

    public LoadEstimate times(double factor) {
        return withDensity(density * factor);
    }

    public LoadEstimate deeper() {
        return new LoadEstimate(density, voices, depth + 1);
    }

    /** With each event repeated for every value that an argument has at once. */
    public LoadEstimate under(LoadEstimate argument) {
        return new LoadEstimate(
                density * argument.voices, voices * argument.voices, Math.max(depth, argument.depth) + 1);
    }
}
