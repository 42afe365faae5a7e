package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** Steps one after another, in a loop. On the loop's nth round, each step plays its own nth cycle. */
public final class Sequence implements PatternNode.Source {
    /** A node and its share of the time, which is above zero. */
    public record Step(PatternNode node, Ratio weight) {}

    private final List<PatternNode> nodes;
    private final Ratio length;

    /** Where each step begins, and last the length. */
    private final List<Ratio> edges = new ArrayList<>(List.of(Ratio.ZERO));

    private Sequence(List<Step> steps, Ratio length) {
        this.nodes = steps.stream().map(Step::node).toList();
        this.length = length;
        Ratio unit = length.over(weight(steps));
        for (Step step : steps) edges.add(edges.getLast().plus(step.weight.times(unit)));
    }

    public static List<Step> evenly(List<PatternNode> nodes) {
        return nodes.stream().map(node -> new Step(node, Ratio.ONE)).toList();
    }

    public static Ratio weight(List<Step> steps) {
        return steps.stream().map(Step::weight).reduce(Ratio.ZERO, Ratio::plus);
    }

    /** All the steps in every bar. */
    public static PatternNode inOneBar(List<Step> steps) {
        return over(Ratio.ONE, steps);
    }

    /** A bar for each unit of weight. */
    public static PatternNode barByBar(List<Step> steps) {
        return over(weight(steps), steps);
    }

    static PatternNode over(Ratio bars, List<Step> steps) {
        if (steps.isEmpty()) return PatternNode.SILENCE;
        Sequence sequence = new Sequence(steps, bars);
        double density = LoadEstimate.sum(sequence.nodes, LoadEstimate::perCycle) / bars.doubleValue();
        return new PatternNode(LoadEstimate.either(sequence.nodes).withDensity(density), sequence.nodes, sequence);
    }

    @Override
    public List<Hap> query(Span span, Query query) {
        List<Hap> haps = new ArrayList<>();
        Query inner = query.anchored(query.anchor().over(length));
        for (long round = span.begin().over(length).floor(); ; round++) {
            Ratio start = length.times(Ratio.of(round));
            for (int i = stepAt(span.begin().minus(start)); i < nodes.size(); i++) {
                query.spendOnPieces(1);
                Span slot = new Span(start.plus(edges.get(i)), start.plus(edges.get(i + 1)));
                haps.addAll(TimeWarp.fitting(round, slot).query(nodes.get(i), slot.within(span), inner));
                if (slot.end().compareTo(span.end()) >= 0) return haps;
            }
        }
    }

    private int stepAt(Ratio time) {
        int found = Collections.binarySearch(edges, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
