package twiddle.render;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import twiddle.ffm.Native;

/** One piece of a render's reading or writing at a time, on another core. */
final class Background {
    /** In frames. Handing over one of these takes far less time than filling it. */
    static final int PIECE = 1 << 15;

    private static final Executor THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("twiddle-render-files").daemon().factory());

    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);

    /** Once the work before it has ended. */
    void start(Runnable work) {
        await();
        running = CompletableFuture.runAsync(work, THREADS);
    }

    boolean isBusy() {
        return !running.isDone();
    }

    /** Throws what the work threw. */
    void await() {
        try {
            running.join();
        } catch (CompletionException e) {
            throw Native.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** For a render that has ended, and so has no use for another failure. */
    void awaitQuietly() {
        running.exceptionally(_ -> null).join();
    }
}
