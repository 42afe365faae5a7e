package twiddle.engine;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import twiddle.base.TwiddleException;

/** Waits for the audio thread, which cannot be asked to wake anybody. */
public final class AudioThreadWait {
    /** How long a stalled device may hold up a change. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final long POLL_NANOS = 500_000;

    private AudioThreadWait() {}

    /** False if it was given up on. */
    public static boolean until(BooleanSupplier done) {
        long began = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - began >= PATIENCE.toNanos()) return false;
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    public static TwiddleException stalled() {
        return new TwiddleException(
                "The sound device is not playing just now, so the clock cannot be changed. Try again.");
    }
}
