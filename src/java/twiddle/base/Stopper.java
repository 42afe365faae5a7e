package twiddle.base;

/** Ends code that ignores interruption, such as a user's endless loop. */
public final class Stopper {
    private static final int JVMTI_ERROR_NONE = 0;
    private static final int JVMTI_ERROR_THREAD_NOT_ALIVE = 15;
    private static boolean loaded;

    /** What a stopped thread throws. It is an Error so that a user's {@code catch Exception} lets it pass. */
    public static final class Stopped extends Error {
        private static final long serialVersionUID = 1L;

        private Stopped() {
            super("Interrupted.", null, false, false);
        }
    }

    private Stopper() {}

    /**
     * Makes the thread throw {@link Stopped} wherever it is, or when it returns from native code. That can leave shared
     * state half changed, so try {@link Thread#interrupt} first. A thread that has ended is left alone.
     */
    public static synchronized void stop(Thread thread) {
        if (!loaded) System.load(Bundled.helperLibrary().toString());
        loaded = true;
        int error = throwIn(thread, new Stopped());
        if (error != JVMTI_ERROR_NONE && error != JVMTI_ERROR_THREAD_NOT_ALIVE) {
            throw new TwiddleException("This JVM cannot stop " + thread.getName() + " (JVMTI error " + error + ").");
        }
    }

    private static native int throwIn(Thread thread, Throwable error);
}
