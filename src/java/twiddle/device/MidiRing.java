package twiddle.device;

/** Timed MIDI messages from one thread to one other, with no lock and no allocation. */
final class MidiRing {
    private static final int MESSAGES = 2 * MidiBuffer.MAX_MESSAGES;
    private static final int BYTES = 2 * MidiBuffer.MAX_BYTES;

    private final byte[] data = new byte[BYTES];
    private final long[] times = new long[MESSAGES];
    private final int[] lengths = new int[MESSAGES];
    private volatile long written;
    private volatile long read;
    private volatile long bytesRead;
    private long bytesWritten;

    /** False if there is no room. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // only the producer writes it
    boolean offer(long time, byte[] bytes, int start, int length) {
        if (length > MidiBuffer.MAX_BYTES) return false;
        if (written - read == MESSAGES || bytesWritten - bytesRead + length > BYTES) return false;
        for (int i = 0; i < length; i++) data[(int) (bytesWritten++ % BYTES)] = bytes[start + i];
        int slot = (int) (written % MESSAGES);
        times[slot] = time;
        lengths[slot] = length;
        written++;
        return true;
    }

    boolean isEmpty() {
        return read == written;
    }

    /** The time of the oldest message. */
    long time() {
        return times[(int) (read % MESSAGES)];
    }

    /** Copies out the oldest message and returns its length. */
    int peek(byte[] into) {
        int length = lengths[(int) (read % MESSAGES)];
        long start = bytesRead;
        for (int i = 0; i < length; i++) into[i] = data[(int) ((start + i) % BYTES)];
        return length;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only the consumer writes them
    void remove() {
        bytesRead += lengths[(int) (read % MESSAGES)];
        read++;
    }
}
