package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Span;

/** Pulses spread as evenly as they can be over a number of steps. */
public final class Euclid {
    private Euclid() {}

    /** Each pulse plays one cycle of the node. Negative pulses play the gaps, and rotation is to the left. */
    public static PatternNode of(PatternNode pulses, PatternNode steps, PatternNode rotation, PatternNode node) {
        PatternArgument<Long> size = PatternArgument.count(steps, "The steps of a Euclidean rhythm");
        LoadEstimate.checkDensity(size.largest(n -> n));
        PatternArgument<Long> hits = PatternArgument.whole(
                pulses, "The pulses of a Euclidean rhythm", -LoadEstimate.MAX_DENSITY, LoadEstimate.MAX_DENSITY);
        PatternArgument<Long> turn = PatternArgument.whole(
                rotation, "The rotation of a Euclidean rhythm", -LoadEstimate.MAX_DENSITY, LoadEstimate.MAX_DENSITY);
        double most = size.largest(n -> n);
        double sounding = Math.min(most, hits.largest(k -> k < 0 ? most : k));
        LoadEstimate load = node.load()
                .withDensity(Math.max(most, sounding * node.load().perCycle()))
                .under(hits.load())
                .under(size.load())
                .under(turn.load());
        return new PatternNode(
                load, List.of(node), hits.during(k -> size.during(n -> turn.during(r -> play(k, n, r, node)))));
    }

    private static PatternNode.Source play(long pulses, long steps, long rotation, PatternNode node) {
        if (steps == 0) return PatternNode.SILENCE::query;
        LoadEstimate.checkDensity((double) steps);
        String rhythm = spread((int) Math.min(Math.abs(pulses), steps), (int) steps);
        char sounding = pulses < 0 ? '.' : 'x';
        return (span, query) -> {
            long first = span.begin().times(Ratio.of(steps)).floor();
            long end = span.end().times(Ratio.of(steps)).ceil();
            query.spendOnPieces(end - first);
            query.spend(steps / 16);
            List<Hap> haps = new ArrayList<>();
            for (long i = first; i < end; i++) {
                if (rhythm.charAt((int) Math.floorMod(i + rotation, steps)) != sounding) continue;
                Span slot = new Span(Ratio.of(i, steps), Ratio.of(i + 1, steps));
                haps.addAll(TimeWarp.fitting(Math.floorDiv(i + rotation, steps), slot)
                        .query(node, slot.within(span), query));
            }
            return haps;
        };
    }

    /** Bjorklund's algorithm: deals the remainders out to the leading groups until at most one is left. */
    private static String spread(int pulses, int steps) {
        String lead = "x";
        String remainder = ".";
        int leads = pulses;
        int remainders = steps - pulses;
        while (Math.min(leads, remainders) > 1) {
            if (leads <= remainders) {
                lead += remainder.repeat(remainders / leads);
                remainders %= leads;
            } else {
                String unpaired = lead;
                int left = leads - remainders;
                lead += remainder;
                leads = remainders;
                remainder = unpaired;
                remainders = left;
            }
        }
        return lead.repeat(leads) + remainder.repeat(remainders);
    }
}
