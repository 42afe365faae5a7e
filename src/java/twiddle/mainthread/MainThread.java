package twiddle.mainthread;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/**
 * Where plugins are called, apart from their processing, and where their timers and file descriptors are served, with or
 * without an editor. It is one thread for each library, and only one of those runs at a time ({@link PluginThread}).
 * Work that overruns the time limit costs only its own plugin. For any thread but the audio thread.
 */
public final class MainThread {
    @Limit("Seconds for a plugin to answer one call (the system property twiddle.pluginTimeout changes it)")
    public static final int TIMEOUT_SECONDS = 20;

    @Limit("Seconds of a plugin's dialog for which a call on its editor waits; after that it is refused")
    static final int DIALOG_SECONDS = 10;

    private static final long PATIENCE_MILLIS = 100;
    /** A handler that takes less may only be painting, and is not safe to call beside. */
    private static final Duration SURELY_A_DIALOG = Duration.ofSeconds(1);

    /** A timer or a watched file descriptor. Closed on the main thread, it never runs again. */
    public interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    private MainThread() {}

    public static boolean isCurrent() {
        return PluginThread.current() != null;
    }

    /** Runs work there and waits for it. {@code who} starts the message if it hangs, as in "The editor of ZamComp". */
    public static <T extends @Nullable Object> T call(String who, Supplier<T> work) {
        return call(new Callee(who), work);
    }

    public static void run(String who, Runnable work) {
        run(new Callee(who), work);
    }

    public static Watch every(String who, long millis, Runnable work) {
        return MainLoop.add(LoopSource.timer(new Callee(who), millis, work));
    }

    /** On the main thread: runs every timer of this library now, due or not, and serves each file descriptor that can be read. */
    public static void hurry() {
        PluginThread thread = Objects.requireNonNull(PluginThread.current());
        thread.loop.hurry(thread);
    }

    public static <T extends @Nullable Object> T call(Callee callee, Supplier<T> work) {
        return call(callee, SURELY_A_DIALOG, work);
    }

    /** For work that touches an editor, which only its own thread may do. */
    public static <T extends @Nullable Object> T callOutsideDialogs(Callee callee, Supplier<T> work) {
        return callOutsideDialogs(callee, Duration.ofSeconds(DIALOG_SECONDS), work);
    }

    /** The same with a shorter wait, for a caller that blocks other changes to the set. */
    public static <T extends @Nullable Object> T callOutsideDialogsSoon(Callee callee, Supplier<T> work) {
        return callOutsideDialogs(callee, SURELY_A_DIALOG, work);
    }

    private static <T extends @Nullable Object> T callOutsideDialogs(
            Callee callee, Duration patience, Supplier<T> work) {
        return call(callee, patience, () -> {
            if (!isBesideDialog()) return work.get();
            throw new TwiddleException(
                    callee.name() + " is waiting for a dialog to be closed. Close it, and try again.");
        });
    }

    /** On the main thread: whether this library's own thread is in a dialog meanwhile. */
    public static boolean isBesideDialog() {
        return Thread.currentThread() instanceof PluginThread thread && thread.isStandIn;
    }

    private static <T extends @Nullable Object> T call(Callee callee, Duration patience, Supplier<T> work) {
        callee.refuseIfHung();
        PluginThread current = PluginThread.current();
        if (current != null) return current.runAs(callee, work);
        CompletableFuture<T> result = new CompletableFuture<>();
        ShortSleeps.setHostWaits(true);
        callee.loop().submit(new MainLoop.Task(patience, thread -> {
            try {
                callee.refuseIfHung();
                result.complete(thread.runAs(callee, work));
            } catch (Throwable failure) {
                result.completeExceptionally(failure);
            }
        }));
        try {
            return await(callee, result);
        } finally {
            ShortSleeps.setHostWaits(false);
            ProcessState.restore();
        }
    }

    public static void run(Callee callee, Runnable work) {
        call(callee, () -> {
            work.run();
            return true;
        });
    }

    /** Runs work there soon, without waiting. A failure becomes a notice. */
    public static void post(Callee callee, Runnable work) {
        callee.loop().submit(new MainLoop.Task(SURELY_A_DIALOG, thread -> thread.runUnattended(callee, work)));
    }

    /** As {@link #post}, for work that touches an editor. It waits for as long as a dialog is open. */
    public static void postOutsideDialogs(Callee callee, Runnable work) {
        callee.loop()
                .submit(new MainLoop.Task(
                        ChronoUnit.FOREVER.getDuration(), thread -> thread.runUnattended(callee, work)));
    }

    /**
     * Replaces a main thread that has overrun the time limit. Threads that wait for the main thread call this
     * regularly.
     */
    public static void replaceIfStuck() {
        PluginThread.replaceIfStuck(timeLimit());
    }

    public static Duration timeLimit() {
        return Duration.ofSeconds(Integer.getInteger("twiddle.pluginTimeout", TIMEOUT_SECONDS));
    }

    /** Whether any plugin in this process has overrun the time limit. */
    public static boolean hasHungPlugin() {
        return PluginThread.anyReplaced;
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
