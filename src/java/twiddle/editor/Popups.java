package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Menus and dialogs. On a private screen, they are all the windows but the editor's. */
public record Popups(Display display) {
    // In XWindowAttributes.
    private static final long ATTRIBUTES_BYTES = 136;
    private static final long X = 0;
    private static final long Y = 4;
    private static final long WIDTH = 8;
    private static final long HEIGHT = 12;
    private static final long CLASS = 40;
    private static final long MAP_STATE = 92;
    private static final long OVERRIDE_REDIRECT = 120;
    private static final int INPUT_OUTPUT = 1;
    private static final int VIEWABLE = 2;

    /** From now on the connection, which must serve nothing else, hears of each window that opens. */
    public Popups listening() {
        display.call(Xlib.XSelectInput, display.root(), XEvent.SUBSTRUCTURE_MASK);
        return this;
    }

    /** Whether any has opened since this was last asked, even if it has closed again. */
    public boolean anyOpened() {
        boolean[] any = {false};
        display.sync();
        display.drain(event -> any[0] |= event.type() == XEvent.MAP);
        return any[0];
    }

    public List<Long> beside(long editor) {
        return Arrays.stream(display.children(display.root()))
                .filter(window -> window != editor && isShowing(window))
                .boxed()
                .toList();
    }

    /** Where the largest of some windows is, of those that a window manager would leave alone. A menu may have shadows. */
    public Optional<Box> menuAmong(List<Long> windows) {
        return largest(windows, true);
    }

    private Optional<Box> largest(List<Long> windows, boolean menusOnly) {
        List<Box> menus = new ArrayList<>();
        try (Arena arena = Arena.ofConfined()) {
            for (long window : windows) {
                MemorySegment about = arena.allocate(ATTRIBUTES_BYTES, Long.BYTES);
                display.call(Xlib.XGetWindowAttributes, window, about.address());
                if (menusOnly && about.get(JAVA_INT, OVERRIDE_REDIRECT) == 0) continue;
                menus.add(new Box(
                        about.get(JAVA_INT, X),
                        about.get(JAVA_INT, Y),
                        about.get(JAVA_INT, WIDTH),
                        about.get(JAVA_INT, HEIGHT)));
            }
        }
        return menus.stream().max(Comparator.comparingInt(Box::area));
    }

    /** The same for any kind of window. */
    public Optional<Box> largest(List<Long> windows) {
        return largest(windows, false);
    }

    /** Presses Escape in a window and asks it to close, as a user and a window manager would. */
    public void askToClose(long window) {
        display.focus(window);
        new Input(display).escape();
        display.sendMessage(window, "WM_PROTOCOLS", display.atom("WM_DELETE_WINDOW"));
        display.call(Xlib.XSetInputFocus, 1, 1, 0); // back to PointerRoot: the keys follow the pointer
        display.sync();
    }

    /** For one that will not close. */
    public void hide(long window) {
        display.call(Xlib.XUnmapWindow, window);
        display.sync();
    }

    /** Toolkits keep windows of a pixel, or for input only, for their own purposes. */
    private boolean isShowing(long window) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment attributes = arena.allocate(ATTRIBUTES_BYTES, Long.BYTES);
            display.call(Xlib.XGetWindowAttributes, window, attributes.address());
            return attributes.get(JAVA_INT, MAP_STATE) == VIEWABLE
                    && attributes.get(JAVA_INT, CLASS) == INPUT_OUTPUT
                    && attributes.get(JAVA_INT, WIDTH) > 1;
        }
    }
}
