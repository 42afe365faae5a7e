package twiddle.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import twiddle.data.Ratio;

/** Moves and stretches patterns in time. */
final class Timing {
    private Timing() {}

    static Node fast(Node factor, Node node) {
        return fastBy(factor).apply(node);
    }

    /** Checks the factor once, for use on many nodes. */
    static UnaryOperator<Node> fastBy(Node factor) {
        return atRate(Amount.ratio(factor, "The factor of fast"));
    }

    static Node slow(Node factor, Node node) {
        return atRate(new Amount<>(factor, value -> inverse(HapValues.ratio(value, "The factor of slow"))))
                .apply(node);
    }

    private static Ratio inverse(Ratio factor) {
        return factor.signum() == 0 ? factor : Ratio.ONE.over(factor);
    }

    private static UnaryOperator<Node> atRate(Amount<Ratio> rate) {
        double fastest = rate.largest(r -> Math.abs(r.doubleValue()));
        return node -> new Node(
                node.load().under(rate.load()).times(fastest), List.of(node), rate.during(r -> atRate(r, node)));
    }

    /** As in Tidal, a rate of zero is silence and a negative one plays each bar backwards. */
    private static Node.Source atRate(Ratio rate, Node node) {
        if (rate.signum() == 0) return Node.SILENCE::query;
        if (rate.signum() < 0) return backwards(new Node(node.load(), List.of(), atRate(rate.negated(), node)));
        Warp warp = new Warp(rate, Ratio.ZERO);
        return (span, query) ->
                warp.query(node, span, query.anchored(query.anchor().times(rate)));
    }

    static Node shift(Node bars, Node node) {
        Amount<Ratio> delay = Amount.ratio(bars, "The bars to shift by");
        return new Node(node.load().under(delay.load()), List.of(node), delay.during(by -> later(by, node)));
    }

    private static Node.Source later(Ratio bars, Node node) {
        Warp warp = new Warp(Ratio.ONE, bars.negated());
        return (span, query) -> warp.query(node, span, query);
    }

    static Node rev(Node node) {
        return new Node(node.load().deeper(), List.of(node), backwards(node));
    }

    private static Node.Source backwards(Node node) {
        return byBar(bar -> (span, query) -> new Warp(Ratio.of(-1), Ratio.of(2 * bar + 1)).query(node, span, query));
    }

    /** Plays in each bar the source made for that bar. */
    static Node.Source byBar(LongFunction<Node.Source> play) {
        return (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Span part : query.bars(span)) {
                haps.addAll(play.apply(part.begin().floor()).query(part, query));
            }
            return haps;
        };
    }
}
