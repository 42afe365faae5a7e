package twiddle.pattern;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/** Stretches the first half of each slice of a bar and squeezes the second, so no event is lost or changes places. */
record Swing(Ratio delay, Ratio half, Node node) implements Node.Source {
    private static final String AMOUNT = "The amount of swing";

    static Node of(Node amount, Node slices, Node node) {
        Amount<Ratio> delay = new Amount<>(amount, Swing::delay);
        Amount<Long> count = Amount.whole(slices, "The slices of swing", 1, Load.MAX_DENSITY);
        Load load = node.load().under(delay.load()).under(count.load());
        return new Node(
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
            Warp warp = warp(i);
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

    private Warp warp(long index) {
        Warp inHalves = Warp.fitting(index, swung(index));
        return new Warp(inHalves.rate().times(half), inHalves.offset().times(half));
    }

    private Ratio moved(Ratio time) {
        return warp(time.over(half).floor()).outward(time);
    }
}
