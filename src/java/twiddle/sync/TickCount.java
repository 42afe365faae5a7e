package twiddle.sync;

/**
 * Notices MIDI clock ticks that were lost or repeated, as they are when a period is missed. Uneven gaps between two
 * runs of one tempo must hold as many ticks as their time has room for. Audio thread.
 */
final class TickCount {
    /** After more uneven gaps in a row, the tempo has changed. */
    private static final int MOST_UNEVEN = 3;

    private static final int MOST_MISSED_PERIODS = 64;

    /** Of a tick: enough for a millisecond of jitter at each end of a gap. */
    private static final double TOLERANCE = 0.125;

    /** Frames since the last tick that the engine was too late for, and the length of a period. */
    private long missedFrames;

    private int period = 1;
    private boolean begun;
    private long last;

    /** Frames between ticks, or 0 until two gaps have agreed. */
    private double interval;

    private long lastGap;
    private int unevenGaps;
    private long unevenFrames;

    /** Before each period. Less than 0 frames are missed while the engine catches up. */
    void beginPeriod(int frames, int missed) {
        period = frames;
        missedFrames += missed;
    }

    void clear() {
        begun = false;
        interval = 0;
        lastGap = 0;
        unevenGaps = 0;
    }

    /** Gives how many ticks have been missed before this one, or less than 0 if too many have come. */
    int add(long frame) {
        long gap = begun ? frame - last + leadersShare(frame - last) : 0;
        missedFrames = 0;
        int missed = 0;
        if (interval == 0) {
            if (Math.abs(gap - lastGap) < gap / 4) interval = (gap + lastGap) / 2.0;
        } else if (Math.abs(gap - interval) > interval / 3) {
            unevenFrames = unevenGaps++ == 0 ? gap : unevenFrames + gap;
            if (unevenGaps > MOST_UNEVEN) clear();
        } else {
            if (unevenGaps > 0) missed = (int) Math.round(unevenFrames / interval) - unevenGaps;
            unevenGaps = 0;
            interval += (gap - interval) / 4;
        }
        begun = true;
        last = frame;
        lastGap = gap;
        return missed;
    }

    /**
     * How many of the missed frames the leader went on through: all if it is a machine of its own, and perhaps none if it
     * is held up with the engine. Whichever puts this tick in its place is taken, or else the fewest periods that do.
     */
    private long leadersShare(long gap) {
        if (interval == 0 || missedFrames <= 0 || Math.abs(gap / interval - 1) < TOLERANCE) return 0;
        if (isWholeTicks(gap + missedFrames)) return missedFrames;
        for (long share = 0; share < Math.min(missedFrames, MOST_MISSED_PERIODS * (long) period); share += period) {
            if (isWholeTicks(gap + share)) return share;
        }
        return 0;
    }

    private boolean isWholeTicks(long frames) {
        double ticks = frames / interval;
        return Math.abs(ticks - Math.max(1, Math.rint(ticks))) < TOLERANCE;
    }
}
