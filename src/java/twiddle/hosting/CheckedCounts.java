package twiddle.hosting;

import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** Guards the loops and buffers that a plugin's own counts decide. */
public final class CheckedCounts {
    @Limit("Entries in any list that a plugin reports (parameters, buses, programs, MIDI assignments)")
    public static final int MAX_ENTRIES = 1 << 20;

    private CheckedCounts() {}

    /** A negative count, which is an error code in disguise, counts as none. */
    public static int checked(int count, String things, String owner) {
        if (count > MAX_ENTRIES) {
            throw new TwiddleException(
                    owner + " claims to have " + count + " " + things + ", past the limit of " + MAX_ENTRIES + ".");
        }
        return Math.max(count, 0);
    }
}
