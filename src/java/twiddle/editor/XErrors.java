package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;
import twiddle.ffm.Native;
import twiddle.ffm.Upcalls;

/** Replaces Xlib's error handlers, each of which ends the process. They serve the plugins' connections too. */
public final class XErrors {
    private static final FunctionDescriptor HANDLER = FunctionDescriptor.of(JAVA_INT, JAVA_LONG);
    /** An error is mostly a request about a window that its owner has just destroyed. */
    private static final long IGNORE =
            Native.helpers().findOrThrow("twiddle_x_ignore_error").address();

    private static final long LOST = lostHandler();

    /** Our own connections, and whether each has been lost. */
    private static final Map<Long, Boolean> ours = new ConcurrentHashMap<>();

    private XErrors() {}

    /** For every new connection, since plugins put their own handlers in and take them out. */
    static void install() {
        ignoreErrors();
        Xlib.XSetIOErrorHandler.call(LOST);
    }

    /** All that a process needs in which only a plugin uses Xlib. It still ends when the server does. */
    public static void ignoreErrors() {
        Xlib.XInitThreads.call();
        Xlib.XSetErrorHandler.call(IGNORE);
    }

    /** Lets a connection be lost and its calls return, where libX11 is 1.7 or later. */
    static void guard(long display) {
        if (Xlib.XSetIOErrorExitHandler.find().isEmpty()) return;
        ours.put(display, false);
        Xlib.XSetIOErrorExitHandler.call(display, IGNORE, 0);
    }

    static boolean isLost(long display) {
        return ours.getOrDefault(display, false);
    }

    static void forget(long display) {
        ours.remove(display);
    }

    /**
     * Xlib ends the process if this handler returns for a plugin's connection, so the thread is parked here instead.
     */
    @SuppressWarnings("UnusedMethod") // reached through a method handle
    private static int lost(long display) {
        if (ours.replace(display, true) != null) return 0;
        Notices.say("The X server has gone from under a plugin's editor. That plugin will not answer until twiddle"
                + " is started again.");
        while (true) LockSupport.park();
    }

    private static long lostHandler() {
        try {
            var target = MethodHandles.lookup().findStatic(XErrors.class, "lost", HANDLER.toMethodType());
            var guarded = Native.bind(
                    Native.helpers(), "twiddle_x_io_error_handler", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
            return (long) guarded.invokeExact(
                    Upcalls.stub(target, HANDLER, 0, Arena.global()).address());
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
