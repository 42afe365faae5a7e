package twiddle.front.repl;

import java.time.Duration;
import java.util.Arrays;
import twiddle.base.Stopper;

/** Ends an evaluation: by asking, and then by force. */
public final class Interrupter {
    private static final Duration STEP = Duration.ofMillis(100);

    /** Twiddle's own code gets this long to leave things tidy. nREPL allows five seconds in all. */
    private static final int PATIENT_STEPS = 30;

    /** A loop that catches Throwable outlives any one stop, and a thread in native code all of them. */
    private static final int MAX_STEPS = 100;

    private Interrupter() {}

    public static void endInBackground(Thread thread) {
        Thread.ofPlatform().name("twiddle-interrupter").daemon().start(() -> end(thread));
    }

    /** Returns when the thread has ended, or cannot be made to. */
    public static void end(Thread thread) {
        if (isExiting(thread.getStackTrace())) return;
        thread.interrupt();
        try {
            for (int step = 0; step < MAX_STEPS && !thread.join(STEP); step++) {
                if (step >= PATIENT_STEPS || !isDelicate(thread.getStackTrace())) Stopper.stop(thread);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A user's {@code (System/exit 0)} waits for the shutdown hook that is calling us. */
    private static boolean isExiting(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
    }

    /** Whether a stop could spoil something that lasts: a class being initialised, or the state of our own Java. */
    private static boolean isDelicate(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .anyMatch(frame -> frame.getMethodName().equals("<clinit>")
                        || (frame.getClassName().matches("twiddle\\.(?!front\\.|pattern\\.|data\\.).*")
                                && String.valueOf(frame.getFileName()).endsWith(".java")));
    }
}
