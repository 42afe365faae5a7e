package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** One connection to the X server that DISPLAY names. For one thread at a time. */
public final class Display implements AutoCloseable {
    /**
     * A window manager normally creates these atoms. JUCE assumes that they exist, and otherwise fails with BadAtom.
     */
    private static final List<String> EXPECTED_ATOMS = List.of(
            "WM_PROTOCOLS",
            "WM_TAKE_FOCUS",
            "WM_DELETE_WINDOW",
            "WM_STATE",
            "WM_CHANGE_STATE",
            "_NET_WM_PING",
            "_NET_WM_STATE",
            "_NET_WM_STATE_HIDDEN",
            "_NET_WM_WINDOW_TYPE",
            "_NET_WM_WINDOW_TYPE_NORMAL",
            "_NET_WM_WINDOW_TYPE_COMBO");

    private static final int REVERT_TO_PARENT = 2;
    private static final double UNSCALED_DPI = 96;

    private final long address;
    private final Map<String, Long> atoms = new HashMap<>();
    private boolean closed;

    /** Connects, or says why it cannot. */
    public Display() {
        this(System.getenv().getOrDefault("DISPLAY", ""));
    }

    Display(String name) {
        String advice = " An editor's window needs X11 or XWayland; screenshot, hints and map-editor do not.";
        if (name.isEmpty()) throw new TwiddleException("There is no desktop: DISPLAY is not set." + advice);
        XErrors.install();
        try (Arena arena = Arena.ofConfined()) {
            address = Xlib.XOpenDisplay.call(arena.allocateFrom(name).address());
        }
        if (address == 0) throw new TwiddleException("Cannot connect to the X display " + name + "." + advice);
        XErrors.guard(address);
        EXPECTED_ATOMS.forEach(this::atom);
    }

    /** Calls a function whose first argument is the display. On a connection that has ended, it does nothing. */
    long call(Xlib function, long... arguments) {
        if (isGone()) return 0;
        long[] all = new long[arguments.length + 1];
        all[0] = address;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return function.call(all);
    }

    boolean isGone() {
        return closed || XErrors.isLost(address);
    }

    /** Returns when the server has done everything asked of it so far. */
    public void sync() {
        call(Xlib.XSync, 0);
    }

    long root() {
        return call(Xlib.XDefaultRootWindow);
    }

    long atom(String name) {
        return atoms.computeIfAbsent(name, _ -> {
            try (Arena arena = Arena.ofConfined()) {
                return call(Xlib.XInternAtom, arena.allocateFrom(name).address(), 0);
            }
        });
    }

    /** The desktop's scale, from the resource Xft.dpi. */
    double scale() {
        try (Arena arena = Arena.ofConfined()) {
            long text = call(
                    Xlib.XGetDefault,
                    arena.allocateFrom("Xft").address(),
                    arena.allocateFrom("dpi").address());
            String dpi = text == 0 ? "" : Native.MEMORY.getString(text).strip();
            return dpi.matches("\\d+(\\.\\d+)?") ? Math.clamp(Double.parseDouble(dpi) / UNSCALED_DPI, 1, 4) : 1;
        }
    }

    long createWindow(long parent, Box box) {
        return call(Xlib.XCreateSimpleWindow, parent, box.x(), box.y(), box.width(), box.height(), 0, 0, 0);
    }

    /** The window that has the keyboard. */
    long focused() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment answer = arena.allocate(JAVA_LONG, 2);
            call(Xlib.XGetInputFocus, answer.address(), answer.address() + Long.BYTES);
            return answer.get(JAVA_LONG, 0);
        }
    }

    void focus(long window) {
        call(Xlib.XSetInputFocus, window, REVERT_TO_PARENT, 0);
    }

    void setText(long window, String property, String type, String text) {
        try (Arena arena = Arena.ofConfined()) {
            byte[] bytes = text.getBytes(UTF_8);
            long data = arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes).address();
            call(Xlib.XChangeProperty, window, atom(property), atom(type), 8, 0, data, bytes.length);
        }
    }

    void setNumbers(long window, String property, String type, long... numbers) {
        try (Arena arena = Arena.ofConfined()) {
            long data = arena.allocateFrom(JAVA_LONG, numbers).address();
            call(Xlib.XChangeProperty, window, atom(property), atom(type), 32, 0, data, numbers.length);
        }
    }

    /** The first few items of a 32-bit property; none if the window lacks it. */
    long[] numbers(long window, String property) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(JAVA_LONG, 5); // type, format, count, bytes left, data
            long at = out.address();
            call(Xlib.XGetWindowProperty, window, atom(property), 0, 16, 0, 0, at, at + 8, at + 16, at + 24, at + 32);
            return take(out.get(JAVA_LONG, 32), out.get(JAVA_INT, 8) == 32 ? out.get(JAVA_LONG, 16) : 0);
        }
    }

    /** Removes a property of bytes, and gives it as text. */
    String takeText(long window, String property) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(JAVA_LONG, 5); // as for numbers
            long at = out.address();
            call(
                    Xlib.XGetWindowProperty,
                    window,
                    atom(property),
                    0,
                    1 << 14,
                    1,
                    0,
                    at,
                    at + 8,
                    at + 16,
                    at + 24,
                    at + 32);
            long data = out.get(JAVA_LONG, 32);
            if (data == 0) return "";
            String text = Native.MEMORY.getString(data);
            Xlib.XFree.call(data);
            return text;
        }
    }

    long[] children(long window) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(JAVA_LONG, 4); // root, parent, children, count
            long at = out.address();
            call(Xlib.XQueryTree, window, at, at + 8, at + 16, at + 24);
            return take(out.get(JAVA_LONG, 16), out.get(JAVA_INT, 24));
        }
    }

    private static long[] take(long array, long count) {
        if (array == 0) return new long[0];
        long[] items = Native.MEMORY.asSlice(array, count * Long.BYTES).toArray(JAVA_LONG);
        Xlib.XFree.call(array);
        return items;
    }

    void sendMessage(long window, String type, long... data) {
        try (Arena arena = Arena.ofConfined()) {
            XEvent event = new XEvent(arena.allocate(XEvent.BYTES, Long.BYTES));
            event.compose(atom(type), data);
            send(window, event);
        }
    }

    void send(long window, XEvent event) {
        event.readdress(window);
        call(Xlib.XSendEvent, window, 0, 0, event.memory().address());
    }

    /** Hands over the events that have arrived, and sends the requests that are waiting. */
    void drain(Consumer<XEvent> handler) {
        try (Arena arena = Arena.ofConfined()) {
            XEvent event = new XEvent(arena.allocate(XEvent.BYTES, Long.BYTES));
            while ((int) call(Xlib.XPending) > 0) {
                call(Xlib.XNextEvent, event.memory().address());
                handler.accept(event);
            }
        }
    }

    /** The server destroys the connection's windows with it. */
    @Override
    public void close() {
        if (closed) return;
        closed = true;
        Xlib.XCloseDisplay.call(address);
        XErrors.forget(address);
    }
}
