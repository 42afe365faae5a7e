package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** A straight-line change of time: a node's own time is {@code time * rate + offset}. The rate is not zero. */
record TimeWarp(Ratio rate, Ratio offset) {
    /** Fits one cycle of a node into a slot. */
    static TimeWarp fitting(long cycle, Span slot) {
        Ratio rate = Ratio.ONE.over(slot.length());
        return new TimeWarp(rate, Ratio.of(cycle).minus(slot.begin().times(rate)));
    }

    List<Hap> query(PatternNode node, Span span, Query query) {
        List<Hap> inner = node.query(inward(span), query);
        List<Hap> haps = new ArrayList<>(inner.size());
        for (Hap hap : inner) haps.add(outward(hap));
        return haps;
    }

    Span inward(Span span) {
        return ordered(
                span.begin().times(rate).plus(offset), span.end().times(rate).plus(offset));
    }

    Ratio outward(Ratio time) {
        return time.minus(offset).over(rate);
    }

    Hap outward(Hap hap) {
        Span whole = hap.whole();
        Span part = outward(hap.part());
        return hap.during(whole == null ? null : whole.equals(hap.part()) ? part : outward(whole), part)
                .withEachValue(value ->
                        HapValues.withCurves(value, c -> Curves.retimed(c, rate.doubleValue(), offset.doubleValue())));
    }

    private Span outward(Span span) {
        return ordered(outward(span.begin()), outward(span.end()));
    }

    private Span ordered(Ratio a, Ratio b) {
        return rate.signum() > 0 ? new Span(a, b) : new Span(b, a);
    }
}
