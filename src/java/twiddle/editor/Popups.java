package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** The menus and dialogs on a private screen, where they are all the windows but the editor's. */
public record Popups(Display display) {
    // In XWindowAttributes.
    private static final long ATTRIBUTES_BYTES = 136;
    private static final long WIDTH = 8;
    private static final long CLASS = 40;
    private static final long MAP_STATE = 92;
    private static final int INPUT_OUTPUT = 1;
    private static final int VIEWABLE = 2;

    public List<Long> beside(long editor) {
        return Arrays.stream(display.children(display.root()))
                .filter(window -> window != editor && isShowing(window))
                .boxed()
                .toList();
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
