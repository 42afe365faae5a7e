package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** Gives patterns a new rhythm. */
final class Rhythms {
    private Rhythms() {}

    static PatternNode segment(PatternNode count, PatternNode node) {
        PatternNode grid = TimeFunctions.fast(count, PatternNode.of(true));
        return new PatternNode(grid.load().under(node.load()), List.of(node), grid.each((slot, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Hap hap : node.at(slot.start(), query.atInstant(true))) {
                haps.add(hap.during(slot.whole(), slot.part()).withValue(HapValues.frozen(hap.value(), slot.start())));
            }
            return haps;
        }));
    }

    static PatternNode ply(PatternNode count, PatternNode node) {
        PatternArgument<Long> repeats = PatternArgument.count(count, "The repeats of ply");
        LoadEstimate load = node.load().under(repeats.load()).times(repeats.largest(n -> n));
        return new PatternNode(load, List.of(node), node.each((hap, query) -> {
            if (hap.whole() == null) return List.of(hap);
            List<Hap> haps = new ArrayList<>();
            for (long n : repeats.at(hap.start(), query)) haps.addAll(slices(hap, n, query));
            return haps;
        }));
    }

    /** An event cut into equal ones: those that touch its part. */
    static List<Hap> slices(Hap hap, long count, Query query) {
        if (count == 0) return List.of();
        Ratio begin = hap.start();
        Ratio length = Objects.requireNonNull(hap.whole()).length().over(Ratio.of(count));
        long first = hap.part().begin().minus(begin).over(length).floor();
        long end = hap.part().end().minus(begin).over(length).ceil();
        query.spendOnPieces(end - first);
        List<Hap> haps = new ArrayList<>();
        for (long i = first; i < end; i++) {
            Ratio from = begin.plus(length.times(Ratio.of(i)));
            Span slice = new Span(from, from.plus(length));
            haps.add(hap.during(slice, slice.within(hap.part())));
        }
        return haps;
    }
}
