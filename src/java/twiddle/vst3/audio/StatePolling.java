package twiddle.vst3.audio;

/**
 * Says when to look for changes that a playing plugin has made without telling the host. Looking means saving its state,
 * which can be slow, so it is done only after something that may cause such a change, and for a small share of the time.
 */
public final class StatePolling {
    private static final long SHORTEST_PAUSE_NANOS = 250_000_000;
    private static final int PAUSE_OVER_COST = 200;
    /** Some plugins load a program a moment after they are asked. */
    private static final int LOOKS_PER_REQUEST = 3;

    private volatile boolean requested;
    private int left;
    private long notBefore = System.nanoTime();

    /** Any thread. */
    public void request() {
        requested = true;
    }

    /** Main thread. */
    public boolean isDue() {
        return (requested || left > 0) && System.nanoTime() - notBefore >= 0;
    }

    /** Main thread. */
    public void make(Runnable look) {
        if (requested) left = LOOKS_PER_REQUEST;
        requested = false;
        left--;
        long began = System.nanoTime();
        notBefore = began + SHORTEST_PAUSE_NANOS;
        look.run();
        notBefore += PAUSE_OVER_COST * (System.nanoTime() - began);
    }
}
