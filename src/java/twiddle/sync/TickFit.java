package twiddle.sync;

/**
 * Smooths the arrival times of MIDI clock ticks. Lines are fitted through ever more of the latest ticks, and the longest
 * is taken that still agrees with all the shorter ones, within the jitter. So a steady tempo is averaged over four beats,
 * and a change is followed within a few ticks.
 */
final class TickFit {
    private static final int TICKS = 96;

    /** Standard errors by which fits may differ. */
    private static final double AGREEMENT = 1.6;

    private final long[] frames = new long[TICKS];
    private final LineSums sums = new LineSums();
    private long count;
    private double variance;
    private double latest;
    private double interval;
    private double intervalError;

    void clear() {
        count = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Whether there is an {@link #interval} yet. */
    boolean hasTempo() {
        return count > 1;
    }

    /** The smoothed frame of the last tick. */
    double latest() {
        return latest;
    }

    long lastArrival() {
        return before(0);
    }

    /** Frames between two ticks. */
    double interval() {
        return interval;
    }

    /** The standard error of that. */
    double intervalError() {
        return intervalError;
    }

    void add(long frame) {
        frames[(int) (count++ % TICKS)] = frame;
        latest = (double) frame;
        if (count > 2) learnJitter();
        // A frame's rounding is the least jitter that there can be.
        double jitter = Math.sqrt(Math.max(variance, 0.25));
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        sums.clear();
        sums.add(0, 0);
        for (int back = 1; back < Math.min(count, TICKS); back++) {
            sums.add(-back, (double) (before(back) - frame));
            double slope = sums.slope();
            double now = sums.intercept(slope);
            double margin = AGREEMENT * jitter * sums.errorAt(0);
            low = Math.max(low, now - margin);
            high = Math.min(high, now + margin);
            if (low > high) break;
            latest = frame + Math.max(low, Math.min(high, now));
            interval = slope;
            intervalError = jitter * Math.sqrt(12.0 / ((back + 2.0) * (back + 1) * back));
        }
    }

    /** From the second difference, which a steady tempo leaves at zero. A change of tempo counts only a little. */
    private void learnJitter() {
        double bend = (double) (before(0) - 2 * before(1) + before(2));
        double sample = bend * bend / 6;
        if (count > 8) sample = Math.min(sample, 9 * variance + 1);
        variance += (sample - variance) / Math.min(count - 2, TICKS);
    }

    private long before(int ticks) {
        return frames[(int) ((count - 1 - ticks) % TICKS)];
    }
}
