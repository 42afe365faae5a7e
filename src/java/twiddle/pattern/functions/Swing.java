package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** Stretches the first half of each slice of a bar and squeezes the second, so no event is lost or changes places. */
record Swing(Ratio delay, Ratio half, PatternNode node) implements PatternNode.Source {
    private static final String AMOUNT = "The amount of swing";

    static PatternNode of(PatternNode amount, PatternNode slices, PatternNode node) {
        PatternArgument<Ratio> delay = new PatternArgument<>(amount, Swing::delay);
        PatternArgument<Long> count = PatternArgument.whole(slices, "The slices of swing", 1, LoadEstimate.MAX_DENSITY);
        LoadEstimate load = node.load().under(delay.load()).under(count.load());
        return new PatternNode(
                load.withDensity(Math.max(load.density(), count.largest(n -> n))),
                List.of(node),
                delay.during(by -> count.during(n -> new Swing(by, Ratio.of(1, 2 * n), node))));
    }

    private static Ratio delay(Object value) {
        Ratio delay = HapValues.ratio(value, AMOUNT);
        if (Math.abs(delay.doubleValue()) < 1) return delay;
        throw Plain.expected(AMOUNT, "above -1 and below 1", value);
    }

    @Override
    public List<Hap> query(Span span, Query query) {
        List<Hap> haps = new ArrayList<>();
        for (long i = span.begin().over(half).floor() - 1; edge(i).compareTo(span.end()) < 0; i++) {
            query.spendOnPieces(1);
            TimeWarp warp = warp(i);
            for (Hap hap : node.query(warp.inward(swung(i).within(span)), query)) {
                Span whole = hap.whole();
                Hap placed = warp.outward(hap);
                // A whole may reach into halves that are stretched differently.
                haps.add(placed.during(
                        whole == null ? null : new Span(moved(whole.begin()), moved(whole.end())), placed.part()));
            }
        }
        return haps;
    }

    /** Where a half slice begins once swung. */
    private Ratio edge(long index) {
        return half.times(index % 2 == 0 ? Ratio.of(index) : Ratio.of(index).plus(delay));
    }

    private Span swung(long index) {
        return new Span(edge(index), edge(index + 1));
    }

    private TimeWarp warp(long index) {
        TimeWarp inHalves = TimeWarp.fitting(index, swung(index));
        return new TimeWarp(inHalves.rate().times(half), inHalves.offset().times(half));
    }

    private Ratio moved(Ratio time) {
        return warp(time.over(half).floor()).outward(time);
    }
}
