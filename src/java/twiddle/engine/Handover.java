package twiddle.engine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Passes values from one writer to the audio thread on condition that it has not yet reached some frame. The audio
 * thread's progress and the current value's serial number share one word, so exactly one of two things is true: the
 * value is in force before that frame is processed, or {@link #offer} returns false and it is never seen.
 *
 * <pre>
 * 63                                16 15          0
 * +-----------------------------------+------------+
 * | frames claimed by the audio thread|   serial   |
 * +-----------------------------------+------------+
 * </pre>
 */
public final class Handover<T> {
    private static final int SERIAL_BITS = 16;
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
    public T claim(int frames) {
        long current = word.getAndAdd((long) frames << SERIAL_BITS) & SERIAL_MASK;
        Offer<T> offer = latest;
        return offer.serial == current ? offer.value : offer.accepted;
    }

    /** The first frame that the audio thread has not claimed. */
    public long claimed() {
        return word.get() >>> SERIAL_BITS;
    }

    /** One writer at a time: puts in force a value that differs from the last only from {@code frame} on. */
    public boolean offer(T value, long frame) {
        do {
            serial = (serial + 1) & SERIAL_MASK;
        } while (serial == (word.get() & SERIAL_MASK));
        latest = new Offer<>(serial, value, accepted);
        for (long seen = word.get(); seen >>> SERIAL_BITS <= frame; seen = word.get()) {
            if (word.compareAndSet(seen, (seen & ~SERIAL_MASK) | serial)) {
                accepted = value;
                return true;
            }
        }
        return false;
    }
}
