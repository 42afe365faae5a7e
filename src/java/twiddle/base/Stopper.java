package twiddle.base;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * Ends code that ignores interruption, such as a user's endless loop, by throwing in its thread. A class whose
 * initialiser throws can never be used again, so the thread is suspended first, and is only stopped at a place from
 * which the exception cannot reach an initialiser.
 */
public final class Stopper {
    private static final int JVMTI_ERROR_NONE = 0;
    private static final int JVMTI_ERROR_THREAD_NOT_ALIVE = 15;
    private static final int JVMTI_ERROR_MUST_POSSESS_CAPABILITY = 99;
    private static final int IN_NATIVE_METHOD = -1;
    private static final Duration LONGEST_SEARCH = Duration.ofSeconds(10);
    private static final long RETRY_NANOS = 1_000_000;

    private static boolean loaded;

    /** What a stopped thread throws. It is an Error so that a user's {@code catch Exception} lets it pass. */
    public static final class Stopped extends Error {
        private static final long serialVersionUID = 1L;

        private Stopped() {
            super("Interrupted.", null, false, false);
        }
    }

    private Stopper() {}

    /** Stops the thread at the first safe place where it is found, without waiting for that. */
    public static void stopInBackground(Thread thread) {
        Thread.ofPlatform().name("twiddle-stopper").daemon().start(() -> {
            long began = System.nanoTime();
            while (!tryStop(thread, _ -> true) && System.nanoTime() - began < LONGEST_SEARCH.toNanos()) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        });
    }

    /**
     * Makes the thread throw {@link Stopped}, if it is at a safe place now and its stack passes the caller's own test.
     * A stop can leave the thread's data half changed, so try {@link Thread#interrupt} first.
     *
     * @param allowed runs while the thread is suspended, so it must take no lock
     * @return whether the thread was stopped or has ended
     */
    public static synchronized boolean tryStop(Thread thread, Predicate<StackTraceElement[]> allowed) {
        if (!loaded) System.load(Bundled.helperLibrary().toString());
        loaded = true;
        if (!thread.isAlive()) return true;
        Stopped stopped = new Stopped();
        // The first call also loads the classes that the second needs. A suspended thread could hold the lock that
        // loading them takes.
        if (!allowed.test(thread.getStackTrace())) return false;
        int suspension = suspend(thread);
        if (suspension != JVMTI_ERROR_MUST_POSSESS_CAPABILITY && hasEnded(thread, suspension)) return true;
        try {
            StackTraceElement[] stack = thread.getStackTrace();
            if (!isSafe(stack, opcode(thread)) || !allowed.test(stack)) return false;
            hasEnded(thread, throwIn(thread, stopped));
            return true;
        } finally {
            if (suspension == JVMTI_ERROR_NONE) resume(thread);
        }
    }

    private static boolean hasEnded(Thread thread, int error) {
        if (error == JVMTI_ERROR_NONE || error == JVMTI_ERROR_THREAD_NOT_ALIVE) return error != JVMTI_ERROR_NONE;
        throw new TwiddleException("This JVM cannot stop " + thread.getName() + " (JVMTI error " + error + ").");
    }

    private static boolean isSafe(StackTraceElement[] stack, int opcode) {
        for (StackTraceElement frame : stack) {
            if (frame.getMethodName().equals("<clinit>")) return false;
        }
        return opcode == IN_NATIVE_METHOD ? stack.length > 0 && isWait(stack[0]) : !mayInitialise(opcode);
    }

    /** Other native methods, such as those behind reflection, may be about to call an initialiser. */
    public static boolean isWait(StackTraceElement frame) {
        String method = frame.getMethodName();
        return frame.isNativeMethod()
                && (method.startsWith("sleep") || method.startsWith("wait") || method.equals("park"));
    }

    /**
     * At these instructions the JVM may be on its way into an initialiser that the stack does not show yet: the three
     * forms of ldc, getstatic, putstatic, invokestatic, invokedynamic and new.
     */
    private static boolean mayInitialise(int opcode) {
        return switch (opcode) {
            case 0x12, 0x13, 0x14, 0xB2, 0xB3, 0xB8, 0xBA, 0xBB -> true;
            default -> false;
        };
    }

    private static native int suspend(Thread thread);

    private static native void resume(Thread thread);

    private static native int opcode(Thread thread);

    private static native int throwIn(Thread thread, Throwable error);
}
