package twiddle.engine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Passes values from one writer to the audio thread on condition that it has not yet reached some frame. The audio
 * thread's progress and the current value's serial number share one word, so exactly one of two things is true: the
 * value is in force before that frame is processed, or {@link #offer} returns false and it is never seen.
 *
 * <pre>
 * 63       54 53                                10 9          0
 * +----------+------------------------------------+------------+
 * |  jumps   | frames claimed by the audio thread |   serial   |
 * +----------+------------------------------------+------------+
 * </pre>
 */
public final class Handover<T> {
    private static final int SERIAL_BITS = 10;
    private static final int JUMPS_SHIFT = 54;
    private static final int JUMPS_MASK = (1 << (Long.SIZE - JUMPS_SHIFT)) - 1;
    private static final long CLAIMED_MASK = (1L << (JUMPS_SHIFT - SERIAL_BITS)) - 1;
    private static final long SERIAL_MASK = (1L << SERIAL_BITS) - 1;

    /** {@code value} counts only if the word holds {@code serial}; {@code accepted} is the last that did. */
    private record Offer<T>(long serial, T value, T accepted) {}

    private final AtomicLong word = new AtomicLong();
    private volatile Offer<T> latest;
    private T accepted;
    private long serial;

    public Handover(T initial) {
        accepted = initial;
        latest = new Offer<>(0, initial, initial);
    }

    /** Audio thread, wait-free: claims the next frames, and returns the value for them. */
    public T claim(long frames) {
        return valueIn(word.getAndAdd(frames << SERIAL_BITS));
    }

    /** Audio thread: goes on from another frame. Offers that were made for the old place fail. Gives the value in force. */
    T jump(long frame) {
        while (true) {
            long seen = word.get();
            long next = (jumpsIn(seen) + 1L) << JUMPS_SHIFT | frame << SERIAL_BITS | (seen & SERIAL_MASK);
            if (word.compareAndSet(seen, next)) return valueIn(seen);
        }
    }

    private T valueIn(long seen) {
        Offer<T> offer = latest;
        return offer.serial == (seen & SERIAL_MASK) ? offer.value : offer.accepted;
    }

    /** The first frame that the audio thread has not claimed. */
    public long claimed() {
        return claimedIn(word.get());
    }

    /** How often the audio thread has jumped. The count wraps round. */
    public int jumps() {
        return jumpsIn(word.get());
    }

    static boolean isNext(int jumps, int next) {
        return ((jumps + 1) & JUMPS_MASK) == next;
    }

    private static long claimedIn(long seen) {
        return seen >>> SERIAL_BITS & CLAIMED_MASK;
    }

    private static int jumpsIn(long seen) {
        return (int) (seen >>> JUMPS_SHIFT);
    }

    /** One writer at a time: puts in force a value that differs from the last only from {@code frame} on. */
    public boolean offer(T value, long frame) {
        return offer(value, frame, 0);
    }

    /** The same, on condition that the audio thread has made so many {@link #jumps}. */
    public boolean offer(T value, long frame, int jumps) {
        do {
            serial = (serial + 1) & SERIAL_MASK;
        } while (serial == (word.get() & SERIAL_MASK));
        latest = new Offer<>(serial, value, accepted);
        for (long seen = word.get(); claimedIn(seen) <= frame && jumpsIn(seen) == jumps; seen = word.get()) {
            if (word.compareAndSet(seen, (seen & ~SERIAL_MASK) | serial)) {
                accepted = value;
                return true;
            }
        }
        return false;
    }
}
