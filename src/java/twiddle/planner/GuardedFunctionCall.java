package twiddle.planner;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import twiddle.base.Stopper;
import twiddle.base.TwiddleException;

/** Runs a user's function on a thread of its own, which is stopped if it exceeds its time limit. */
final class GuardedFunctionCall<T> {
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private final Thread thread;
    private final Duration limit;
    private final long began = System.nanoTime();

    GuardedFunctionCall(Supplier<T> work, Duration limit) {
        this.limit = limit;
        thread = Thread.ofPlatform().name("twiddle-pattern-function").daemon().start(() -> {
            try {
                result.complete(work.get());
            } catch (Throwable thrown) {
                result.completeExceptionally(thrown);
            }
        });
    }

    /** Whatever goes wrong is a TwiddleException. */
    T get() {
        try {
            return result.get(limit.toNanos() - (System.nanoTime() - began), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new TwiddleException(TwiddleException.describe(cause), cause);
        } catch (TimeoutException e) {
            Stopper.stopInBackground(thread);
            thread.interrupt();
            throw new TwiddleException("Its function did not return within " + limit.toMillis() + " ms.", e);
        } catch (InterruptedException e) {
            Stopper.stopInBackground(thread);
            Thread.currentThread().interrupt();
            throw new TwiddleException("Interrupted.", e);
        }
    }
}
