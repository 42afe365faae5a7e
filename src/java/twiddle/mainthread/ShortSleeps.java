package twiddle.mainthread;

/**
 * In a sweep's worker, shortens a plugin's sleeps of a millisecond or two while the host waits for one of its calls. JUCE
 * polls with such sleeps for its message thread, several times whenever an instance is made or closed, which is a third
 * of a short point's time. The C is in short_sleeps.c.
 */
public final class ShortSleeps {
    private static final long REDIRECT = NativeCalls.helper("twiddle_redirect_sleeps");
    private static final long SET_HOST_WAITS = NativeCalls.helper("twiddle_set_host_waits");

    private static volatile boolean enabled;

    private ShortSleeps() {}

    /** Before any plugin is loaded. */
    public static void enable() {
        enabled = true;
    }

    static void redirect(long library) {
        if (enabled) NativeCalls.call(REDIRECT, library);
    }

    /** A worker makes its calls from one thread, so they do not overlap. */
    static void setHostWaits(boolean waits) {
        if (enabled) NativeCalls.call(SET_HOST_WAITS, waits ? 1 : 0);
    }
}
