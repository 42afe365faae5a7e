package twiddle.testing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for a condition. The cap only keeps a broken test from hanging; it is no measure of speed. */
public final class Eventually {
    public static final Duration CAP = Duration.ofMinutes(2);

    private Eventually() {}

    public static void holds(String what, BooleanSupplier condition) {
        holds(() -> what, CAP, condition);
    }

    public static void holds(Supplier<String> what, Duration cap, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > cap.toNanos()) throw new AssertionError("Gave up waiting: " + what.get());
            LockSupport.parkNanos(20_000_000);
        }
    }
}
