package twiddle.vst3;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.ffm.Native;

/**
 * The one thread on which plugins are called, apart from their processing. It also runs their timers and watches their
 * file descriptors, with or without an editor. Work that overruns the time limit costs only its own plugin: the thread
 * is left behind, and a new one carries on. For any thread but the audio thread.
 */
public final class MainThread {
    @Limit("Seconds for a plugin to answer one call (the system property twiddle.pluginTimeout changes it)")
    public static final int TIMEOUT_SECONDS = 20;

    private static final long PATIENCE_MILLIS = 100;

    /** A timer or a watched file descriptor. Closed on the main thread, it never runs again. */
    public interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    private MainThread() {}

    public static boolean isCurrent() {
        return Thread.currentThread() instanceof MainLoop;
    }

    /** Runs work there and waits for it. {@code who} starts the message if it hangs, as in "The editor of ZamComp". */
    public static <T extends @Nullable Object> T call(String who, Supplier<T> work) {
        return call(new Callee(who), work);
    }

    public static void run(String who, Runnable work) {
        run(new Callee(who), work);
    }

    /** Runs work there soon, without waiting. A failure becomes a notice. */
    public static void post(String who, Runnable work) {
        post(new Callee(who), work);
    }

    public static Watch every(String who, long millis, Runnable work) {
        return MainLoop.add(Source.timer(new Callee(who), millis, work));
    }

    /** Runs work whenever the file descriptor can be read. */
    public static Watch watch(String who, int fd, Runnable work) {
        return MainLoop.add(Source.readable(new Callee(who), fd, work));
    }

    /** On the main thread: runs every timer now, due or not, and serves each file descriptor that can be read. */
    public static void hurry() {
        ((MainLoop) Thread.currentThread()).hurry();
    }

    static <T extends @Nullable Object> T call(Callee callee, Supplier<T> work) {
        callee.refuseIfHung();
        if (Thread.currentThread() instanceof MainLoop loop) return loop.runAs(callee, work);
        CompletableFuture<T> result = new CompletableFuture<>();
        MainLoop.submit(loop -> {
            try {
                callee.refuseIfHung();
                result.complete(loop.runAs(callee, work));
            } catch (Throwable failure) {
                result.completeExceptionally(failure);
            }
        });
        return await(callee, result);
    }

    static void run(Callee callee, Runnable work) {
        call(callee, () -> {
            work.run();
            return true;
        });
    }

    static void post(Callee callee, Runnable work) {
        MainLoop.submit(loop -> loop.runUnattended(callee, work));
    }

    /** For whoever is kept waiting by the main thread to call now and then. */
    static void replaceIfStuck() {
        MainLoop.replaceIfStuck(Duration.ofSeconds(Integer.getInteger("twiddle.pluginTimeout", TIMEOUT_SECONDS)));
    }

    /** An interrupt is kept for later: the work would go on regardless, and what it made would be lost. */
    private static <T extends @Nullable Object> T await(Callee callee, CompletableFuture<T> result) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (ExecutionException e) {
                    throw Native.rethrow(Objects.requireNonNull(e.getCause()));
                } catch (TimeoutException e) {
                    replaceIfStuck();
                    callee.refuseIfHung();
                }
            }
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }
}
