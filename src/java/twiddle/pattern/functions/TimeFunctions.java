package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Span;

/** Moves and stretches patterns in time. */
public final class TimeFunctions {
    private TimeFunctions() {}

    public static PatternNode fast(PatternNode factor, PatternNode node) {
        return fastBy(factor).apply(node);
    }

    /** Checks the factor once, for use on many nodes. */
    public static UnaryOperator<PatternNode> fastBy(PatternNode factor) {
        return atRate(PatternArgument.ratio(factor, "The factor of fast"));
    }

    public static PatternNode slow(PatternNode factor, PatternNode node) {
        return atRate(new PatternArgument<>(factor, value -> inverse(HapValues.ratio(value, "The factor of slow"))))
                .apply(node);
    }

    private static Ratio inverse(Ratio factor) {
        return factor.signum() == 0 ? factor : Ratio.ONE.over(factor);
    }

    private static UnaryOperator<PatternNode> atRate(PatternArgument<Ratio> rate) {
        double fastest = rate.largest(r -> Math.abs(r.doubleValue()));
        return node -> new PatternNode(
                node.load().under(rate.load()).times(fastest), List.of(node), rate.during(r -> atRate(r, node)));
    }

    /** As in Tidal, a rate of zero is silence and a negative one plays each bar backwards. */
    private static PatternNode.Source atRate(Ratio rate, PatternNode node) {
        if (rate.signum() == 0) return PatternNode.SILENCE::query;
        if (rate.signum() < 0) return backwards(new PatternNode(node.load(), List.of(), atRate(rate.negated(), node)));
        TimeWarp warp = new TimeWarp(rate, Ratio.ZERO);
        return (span, query) ->
                warp.query(node, span, query.anchored(query.anchor().times(rate)));
    }

    static PatternNode shift(PatternNode bars, PatternNode node) {
        PatternArgument<Ratio> delay = PatternArgument.ratio(bars, "The bars to shift by");
        return new PatternNode(node.load().under(delay.load()), List.of(node), delay.during(by -> later(by, node)));
    }

    static PatternNode.Source later(Ratio bars, PatternNode node) {
        TimeWarp warp = new TimeWarp(Ratio.ONE, bars.negated());
        return (span, query) -> warp.query(node, span, query);
    }

    /** Each bar starts one more part into the pattern. */
    static PatternNode iter(PatternNode parts, PatternNode node) {
        PatternArgument<Long> count = PatternArgument.whole(parts, "The parts of iter", 1, Integer.MAX_VALUE);
        return new PatternNode(
                node.load().under(count.load()),
                List.of(node),
                count.during(n -> byBar(bar -> later(Ratio.of(-Math.floorMod(bar, n), n), node))));
    }

    static PatternNode rev(PatternNode node) {
        return new PatternNode(node.load().deeper(), List.of(node), backwards(node));
    }

    private static PatternNode.Source backwards(PatternNode node) {
        return byBar(bar ->
                (span, query) -> new TimeWarp(Ratio.of(-1), Ratio.of(2 * bar + 1)).query(node, span, query));
    }

    /** Plays in each bar the source made for that bar. */
    static PatternNode.Source byBar(LongFunction<PatternNode.Source> play) {
        return (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Span part : query.bars(span)) {
                haps.addAll(play.apply(part.begin().floor()).query(part, query));
            }
            return haps;
        };
    }
}
