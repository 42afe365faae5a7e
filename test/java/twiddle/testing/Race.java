package twiddle.testing;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Two threads against each other: one repeats a step, as an audio thread does, while the test's own does its work. */
public final class Race implements AutoCloseable {
    private final CompletableFuture<Void> rival;
    private final long start = System.nanoTime();
    private volatile boolean over;

    /** The step is repeated until the race is closed, which throws whatever the step threw. */
    public Race(Runnable step) {
        rival = CompletableFuture.runAsync(
                () -> {
                    while (!over) step.run();
                },
                work -> Thread.ofPlatform().daemon().start(work));
    }

    /** Pauses only for an instant, so that the threads keep meeting. */
    public void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (rival.isDone()) throw new AssertionError("The other thread failed.");
            if (System.nanoTime() - start > Eventually.CAP.toNanos()) throw new AssertionError("Gave up waiting.");
            LockSupport.parkNanos(1);
        }
    }

    @Override
    public void close() {
        over = true;
        rival.orTimeout(Eventually.CAP.toSeconds(), TimeUnit.SECONDS).join();
    }
}
