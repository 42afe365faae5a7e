package twiddle.clap.audio;

import twiddle.processor.Plugin;

/** The edits and gestures that a plugin reports, in order, from whichever thread may call it to the main thread. */
public final class PluginEdits {
    private static final int CAPACITY = 256;
    static final double BEGIN = -1;
    static final double END = -2;

    private final int[] ids = new int[CAPACITY];
    private final double[] values = new double[CAPACITY];
    private volatile long written;
    private volatile long read;
    private volatile boolean overflowed;

    /** A normalized value, {@link #BEGIN} or {@link #END}. */
    void add(int id, double value) {
        long count = written;
        if (count - read == CAPACITY) {
            overflowed = true;
            return;
        }
        ids[(int) (count % CAPACITY)] = id;
        values[(int) (count % CAPACITY)] = value;
        written = count + 1;
    }

    /** Values for which there was no room are in the table all the same, and count as a wholesale change. */
    public void tell(Plugin.Listener listener) {
        for (long count = read; count < written; count = read) {
            int id = ids[(int) (count % CAPACITY)];
            double value = values[(int) (count % CAPACITY)];
            read = count + 1;
            if (value >= 0) listener.edited(id, value);
            else listener.touched(id, value == BEGIN);
        }
        if (!overflowed) return;
        overflowed = false;
        listener.refreshed();
    }
}
