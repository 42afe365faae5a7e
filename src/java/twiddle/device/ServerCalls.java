package twiddle.device;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** Calls that wait for a sound server, and would wait for ever on one that has frozen. */
final class ServerCalls {
    @Limit("Seconds that a sound server may take to answer; then it counts as absent")
    static final int MAX_SECONDS = 5;

    private final String server;
    /** A call that was given up on. The library holds a lock until it returns, so no other is tried. */
    private volatile CompletableFuture<?> overdue = CompletableFuture.completedFuture(true);

    /** Thrown when the server takes too long. */
    static final class Unanswered extends TwiddleException {
        private static final long serialVersionUID = 1L;

        private Unanswered(String server) {
            super(server + " did not answer within " + MAX_SECONDS + " s. Restart it, or choose another --device.");
        }
    }

    ServerCalls(String server) {
        this.server = server;
    }

    /** {@code discard} gets a result that comes after the caller has given up. */
    <T> T call(Supplier<T> work, Consumer<T> discard) {
        if (!overdue.isDone()) throw new Unanswered(server);
        CompletableFuture<T> result = CompletableFuture.supplyAsync(
                work, Thread.ofPlatform().name("twiddle-sound-server").daemon()::start);
        try {
            return result.copy().orTimeout(MAX_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof TimeoutException)) throw Native.rethrow(Objects.requireNonNull(e.getCause()));
            overdue = result.thenAccept(discard);
            throw new Unanswered(server);
        }
    }

    void run(Runnable work) {
        call(
                () -> {
                    work.run();
                    return true;
                },
                _ -> {});
    }

    /** Closes something, or leaves it to be closed if the server ever answers. */
    void close(Runnable closing) {
        try {
            run(closing);
        } catch (Unanswered _) {
            // The process may end with it open.
        }
    }
}
