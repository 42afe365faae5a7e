package twiddle.device;

import twiddle.base.Limit;

/** Whole MIDI 1.0 messages with frame offsets, kept in order of offset. It never allocates once it is made. */
public final class MidiBuffer {
    @Limit("MIDI messages in one period, each way; more are dropped, or wait if they come from Java Sound")
    public static final int MAX_MESSAGES = 2048;

    @Limit("Bytes of MIDI in one period, each way; more are dropped, or wait if they come from Java Sound")
    public static final int MAX_BYTES = 65_536;

    private final byte[] data = new byte[MAX_BYTES];
    private final int[] offsets = new int[MAX_MESSAGES];
    private final int[] starts = new int[MAX_MESSAGES];
    private final int[] lengths = new int[MAX_MESSAGES];
    private int size;
    private int used;

    /** Adds a message after any others at the same offset. False if it does not fit. */
    public boolean add(int offset, byte[] bytes, int length) {
        return add(offset, bytes, 0, length);
    }

    public boolean add(int offset, byte[] bytes, int start, int length) {
        if (size == MAX_MESSAGES || length > MAX_BYTES - used) return false;
        int at = size++;
        for (; at > 0 && offsets[at - 1] > offset; at--) {
            offsets[at] = offsets[at - 1];
            starts[at] = starts[at - 1];
            lengths[at] = lengths[at - 1];
        }
        offsets[at] = offset;
        starts[at] = used;
        lengths[at] = length;
        System.arraycopy(bytes, start, data, used, length);
        used += length;
        return true;
    }

    public int size() {
        return size;
    }

    public int offset(int index) {
        return offsets[index];
    }

    public int length(int index) {
        return lengths[index];
    }

    /** Where the message starts in {@link #data}. */
    public int start(int index) {
        return starts[index];
    }

    public byte[] data() {
        return data;
    }

    public void clear() {
        size = 0;
        used = 0;
    }
}
