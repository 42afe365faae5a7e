package twiddle.mainthread;

/**
 * In a sweep's worker, shortens a plugin's sleeps of a millisecond or two while the host waits for one of its calls. JUCE
 * polls with such sleeps for its message thread, several times whenever an instance is made or closed, which is a third
 * of a short point's time. The C is in short_sleeps.c.
 */
public final class ShortSleeps {
    /** The address of the C function; 0 until {@link #enable}. */
    private static volatile long setHostWaits;

    private ShortSleeps() {}

    /** Before any plugin is loaded. */
    public static void enable() {
        setHostWaits = NativeCalls.helper("twiddle_set_host_waits");
    }

    static void redirect(long library) {
        if (setHostWaits != 0) NativeCalls.call(NativeCalls.helper("twiddle_redirect_sleeps"), library);
    }

    /** A worker makes its calls from one thread, so they do not overlap. */
    static void setHostWaits(boolean waits) {
        if (setHostWaits != 0) NativeCalls.call(setHostWaits, waits ? 1 : 0);
    }
}
