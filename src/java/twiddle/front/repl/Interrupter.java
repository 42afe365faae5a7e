package twiddle.front.repl;

import java.time.Duration;
import java.util.Arrays;
import twiddle.base.Stopper;

/** Ends an evaluation: by asking, and then by force. */
public final class Interrupter {
    private static final Duration AFTER_ASKING = Duration.ofMillis(100);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(1);
    /** For this long, code that holds shared state is not stopped. nREPL allows five seconds in all. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    /** A loop that catches Throwable outlives any one stop, and a thread in native code all of them. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private Interrupter() {}

    public static void endInBackground(Thread thread) {
        Thread.ofPlatform().name("twiddle-interrupter").daemon().start(() -> end(thread));
    }

    /** Returns when the thread has ended, or cannot be made to. */
    public static void end(Thread thread) {
        if (isExiting(thread.getStackTrace())) return;
        thread.interrupt();
        long began = System.nanoTime();
        try {
            for (Duration pause = AFTER_ASKING; !thread.join(pause); ) {
                long spent = System.nanoTime() - began;
                if (spent > LONGEST_WAIT.toNanos()) return;
                boolean patient = spent < PATIENCE.toNanos();
                boolean stopped = Stopper.tryStop(thread, stack -> !patient || !SharedState.isInUse(stack));
                pause = stopped ? AFTER_ASKING : BETWEEN_LOOKS;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A user's {@code (System/exit 0)} waits for the shutdown hook that is calling us. */
    private static boolean isExiting(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
    }
}
