package twiddle.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/** Moves and stretches patterns in time. */
final class Timing {
    private static final Ratio HALF = Ratio.of(1, 2);

    private Timing() {}

    static Node fast(Node factor, Node node) {
        return atRate(Amount.ratio(factor, "The factor of fast"), node);
    }

    static Node slow(Node factor, Node node) {
        return atRate(new Amount<>(factor, value -> inverse(HapValues.ratio(value, "The factor of slow"))), node);
    }

    private static Ratio inverse(Ratio factor) {
        return factor.signum() == 0 ? factor : Ratio.ONE.over(factor);
    }

    private static Node atRate(Amount<Ratio> rate, Node node) {
        Load load = node.load().under(rate.load()).times(rate.largest(r -> Math.abs(r.doubleValue())));
        return new Node(load, List.of(node), rate.during(r -> atRate(r, node)));
    }

    /** As in Tidal, a rate of zero is silence and a negative one plays each bar backwards. */
    static Node.Source atRate(Ratio rate, Node node) {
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

    static Node.Source later(Ratio bars, Node node) {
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

    /** Stretches the first half of each slice and squeezes the second, so no event is lost or changes places. */
    static Node swing(Node amount, Node slices, Node node) {
        Amount<Ratio> delay = new Amount<>(amount, value -> {
            Ratio ratio = HapValues.ratio(value, "The amount of swing");
            if (Math.abs(ratio.doubleValue()) < 1) return ratio;
            throw Plain.expected("The amount of swing", "above -1 and below 1", value);
        });
        Amount<Long> count = Amount.whole(slices, "The slices of swing", 1, Load.MAX_DENSITY);
        Load load = node.load().under(delay.load()).under(count.load());
        return new Node(load, List.of(node), delay.during(by -> count.during(n -> swung(by, n, node))));
    }

    private static Node.Source swung(Ratio delay, long slices, Node node) {
        Ratio half = Ratio.of(1, 2 * slices);
        LongFunction<Ratio> edge =
                i -> half.times(i % 2 == 0 ? Ratio.of(i) : Ratio.of(i).plus(delay));
        LongFunction<Warp> warp = i -> {
            Warp unit = Warp.fitting(i, new Span(edge.apply(i), edge.apply(i + 1)));
            return new Warp(unit.rate().times(half), unit.offset().times(half));
        };
        UnaryOperator<Ratio> moved = time -> warp.apply(time.over(half).floor()).outward(time);
        return (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (long i = 2 * span.begin().over(half).times(HALF).floor();
                    edge.apply(i).compareTo(span.end()) < 0;
                    i++) {
                Warp piece = warp.apply(i);
                Span part = new Span(edge.apply(i), edge.apply(i + 1)).within(span);
                query.spend(8);
                for (Hap hap : node.query(new Span(piece.inward(part.begin()), piece.inward(part.end())), query)) {
                    Span whole = hap.whole();
                    Hap placed = piece.outward(hap);
                    if (whole != null) whole = new Span(moved.apply(whole.begin()), moved.apply(whole.end()));
                    haps.add(placed.during(whole, placed.part()));
                }
            }
            return haps;
        };
    }
}
