package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import twiddle.processor.PluginEditor.Size;

/** The window around an editor, and its hints for the window manager. Main thread. */
final class Frame {
    /** Where it opens with no window manager, which leaves a corner of the screen for a pointer to rest in. */
    static final Point ORIGIN = new Point(16, 16);

    // In XSizeHints.
    private static final long HINTS_BYTES = 80;
    private static final long MIN_AND_MAX_SIZE = 16 | 32;
    private static final long MIN_WIDTH = 24;

    final long id;

    private final Display display;

    /**
     * An invisible window that holds the keyboard focus. If the frame held it, keys would go to whichever window is
     * under the pointer.
     */
    private final long focusProxy;

    /** With a parent other than 0, it goes in the corner of that window. */
    Frame(Display display, String title, long parent) {
        this.display = display;
        id = parent == 0
                ? display.createWindow(display.root(), new Box(ORIGIN.x(), ORIGIN.y(), 1, 1))
                : display.createWindow(parent, new Box(0, 0, 1, 1));
        focusProxy = display.createWindow(id, new Box(-1, -1, 1, 1));
        display.call(Xlib.XSelectInput, focusProxy, XEvent.KEY_MASK);
        display.call(Xlib.XMapRaised, focusProxy);
        display.call(Xlib.XSelectInput, id, XEvent.STRUCTURE_MASK | XEvent.SUBSTRUCTURE_MASK | XEvent.FOCUS_MASK);
        display.setText(id, "WM_NAME", "STRING", title.replaceAll("[^ -~]", "?"));
        display.setText(id, "_NET_WM_NAME", "UTF8_STRING", title);
        display.setText(id, "WM_CLASS", "STRING", "twiddle\0Twiddle\0");
        display.setNumbers(id, "WM_PROTOCOLS", "ATOM", display.atom("WM_DELETE_WINDOW"));
    }

    void resize(Size size, boolean byUserToo) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment hints = arena.allocate(HINTS_BYTES, Long.BYTES);
            hints.set(JAVA_LONG, 0, byUserToo ? 0 : MIN_AND_MAX_SIZE);
            int[] limits = {size.width(), size.height(), size.width(), size.height()};
            MemorySegment.copy(limits, 0, hints, JAVA_INT, MIN_WIDTH, limits.length);
            display.call(Xlib.XSetWMNormalHints, id, hints.address());
        }
        display.call(Xlib.XResizeWindow, id, size.width(), size.height());
        display.sync();
    }

    void raise() {
        display.call(Xlib.XMapRaised, id);
        display.sync();
    }

    void takeKeys() {
        display.focus(focusProxy);
    }

    boolean hasKeys() {
        return display.focused() == focusProxy;
    }

    boolean isAskedToClose(XEvent event) {
        return event.type() == XEvent.MESSAGE
                && event.subject() == display.atom("WM_PROTOCOLS")
                && event.data(0) == display.atom("WM_DELETE_WINDOW");
    }
}
