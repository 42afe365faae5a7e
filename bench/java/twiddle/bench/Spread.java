package twiddle.bench;

import java.util.Arrays;

/** Repeated measurements of one thing. */
public record Spread(double median, double least, double greatest) {
    public static Spread of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
        return new Spread(median, sorted[0], sorted[sorted.length - 1]);
    }

    /** One round of some ratio. Its two sides run back to back, so that both meet the same machine. */
    public interface Round {
        double measure() throws Exception;
    }

    /** After a second of rounds that do not count, in which the JIT compiler does its work. */
    public static Spread over(int rounds, Round round) throws Exception {
        long began = System.nanoTime();
        while (System.nanoTime() - began < 1_000_000_000) round.measure();
        double[] values = new double[rounds];
        for (int i = 0; i < rounds; i++) values[i] = round.measure();
        return of(values);
    }

    /**
     * For ratios near 1 on a machine whose neighbours can slow a run by half. They only ever add time, so each round
     * divides the best of a few runs of one side by the best of the other's, taken in turns.
     */
    static Spread ofBest(int rounds, int runs, Round above, Round below) throws Exception {
        for (long began = System.nanoTime(); System.nanoTime() - began < 1_000_000_000; ) above.measure();
        double[] values = new double[rounds];
        for (int i = 0; i < rounds; i++) {
            double best = Double.MAX_VALUE;
            double bestBelow = Double.MAX_VALUE;
            for (int run = 0; run < runs; run++) {
                best = Math.min(best, above.measure());
                bestBelow = Math.min(bestBelow, below.measure());
            }
            values[i] = best / bestBelow;
        }
        return of(values);
    }

    @Override
    public String toString() {
        return Report.format("%.2f (%.2f to %.2f)", median, least, greatest);
    }
}
