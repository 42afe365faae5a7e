package twiddle.pattern;

import java.util.ArrayList;
import java.util.List;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Ratio;
import twiddle.pattern.functions.Chance;

/**
 * What a query carries down to every node, beside its span.
 *
 * @param anchor where ramps start, in the node's own time
 * @param instant whether only the span's first moment is wanted, as when an argument is read at a note's onset
 */
public record Query(Budget budget, long seed, Ratio anchor, boolean instant) {
    @Limit("Steps of work in one query of a pattern")
    static final int MAX_WORK = 2_000_000;

    private static final int COST_OF_A_PIECE = 8;

    /** The work that a query may still do. */
    static final class Budget {
        private long left = MAX_WORK;
    }

    static Query fresh() {
        return new Query(new Budget(), 0, Ratio.ZERO, false);
    }

    public void spend(long steps) {
        budget.left -= steps;
        if (budget.left < 0) {
            throw new TwiddleException("The pattern is too dense or intricate: working it out passed the limit of "
                    + MAX_WORK + " steps. Simplify it, or ask for fewer bars.");
        }
    }

    /** Paid before the pieces are made, and dear enough that the budget bounds memory as well as time. */
    public void spendOnPieces(long count) {
        spend(Math.min(count, MAX_WORK) * COST_OF_A_PIECE);
    }

    /** The span, cut at bar lines. */
    public List<Span> bars(Span span) {
        long first = span.begin().floor();
        long end = span.end().ceil();
        spendOnPieces(end - first);
        if (end - first == 1) return List.of(span);
        List<Span> bars = new ArrayList<>();
        for (long bar = first; bar < end; bar++) bars.add(Span.bar(bar).within(span));
        return bars;
    }

    public Query seeded(long more) {
        return new Query(budget, Chance.mix(seed, more), anchor, instant);
    }

    public Query anchored(Ratio newAnchor) {
        return new Query(budget, seed, newAnchor, instant);
    }

    public Query atInstant(boolean newInstant) {
        return new Query(budget, seed, anchor, newInstant);
    }
}
