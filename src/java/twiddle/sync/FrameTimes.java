package twiddle.sync;

/**
 * Relates the engine's frames to {@link System#nanoTime}. Periods begin at uneven times, so a line is fitted through the
 * latest. Audio thread.
 */
public final class FrameTimes {
    /** As many as Link's own programs take, so that peers on one server ride out a lost period alike. */
    private static final int POINTS = 512;

    /** With fewer, the slope would be mostly noise, and the nominal rate is used. */
    private static final int POINTS_FOR_SLOPE = 64;

    /** A gap this long is no jitter: the device stood still, or ran free. */
    private static final double SLIP_NANOS = 100e6;

    private final double nominal;
    private final long[] frames = new long[POINTS];
    private final long[] nanos = new long[POINTS];
    private final LineSums sums = new LineSums();
    private int count;
    private int latest;
    private boolean fitted;
    private double slope;
    private double shift;
    private int outputLatency;

    public FrameTimes(int rate) {
        nominal = 1e9 / rate;
    }

    /** A period began at this frame and time, and will be heard so many frames later. */
    public void observe(long frame, long began, int latency) {
        if (Math.abs(began - nanos[latest] - (frame - frames[latest]) * nominal) > SLIP_NANOS) count = 0;
        latest = count < POINTS ? count++ : (latest + 1) % POINTS;
        frames[latest] = frame;
        nanos[latest] = began;
        outputLatency = latency;
        fitted = false;
    }

    /** For periods that do not keep to the time of day, which would spoil the line for long after. */
    public void forget() {
        count = 0;
    }

    /** When a frame of the output is heard. */
    public long heardAt(long frame) {
        fit();
        return nanos[latest] + (long) (shift + slope * (frame - frames[latest]) + nominal * outputLatency);
    }

    public long frameHeardAt(long time) {
        fit();
        return frames[latest] + Math.round((time - nanos[latest] - shift - nominal * outputLatency) / slope);
    }

    private void fit() {
        if (fitted) return;
        sums.clear();
        for (int i = 0; i < count; i++)
            sums.add((double) (frames[i] - frames[latest]), (double) (nanos[i] - nanos[latest]));
        slope = count < POINTS_FOR_SLOPE ? nominal : sums.slope();
        if (!(slope > nominal / 2)) slope = nominal;
        shift = count == 0 ? 0 : sums.intercept(slope);
        fitted = true;
    }
}
