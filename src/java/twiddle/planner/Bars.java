package twiddle.planner;

import twiddle.data.Ratio;
import twiddle.time.Timeline;

/** Finds exact bar positions for frames. */
public final class Bars {
    /** Finer than a frame at any usual tempo. */
    private static final Ratio FINEST = Ratio.of(1, 1 << 20);

    private Bars() {}

    public static Ratio atOrAfter(long frame, Timeline timeline) {
        return next(frame, FINEST, timeline);
    }

    /**
     * The first multiple of {@code quant}, counted from bar 0, that falls on or after a frame. A quant of zero allows
     * any time.
     */
    static Ratio next(long frame, Ratio quant, Timeline timeline) {
        if (frame <= 0) return Ratio.ZERO;
        Ratio step = quant.compareTo(FINEST) < 0 ? FINEST : quant;
        long count = Math.max(0, (long) Math.floor(timeline.barAt(frame - 1) / step.doubleValue()));
        while (timeline.frameAt(step.times(Ratio.of(count)).doubleValue()) < frame) count++;
        return step.times(Ratio.of(count));
    }
}
