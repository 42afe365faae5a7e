package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Xlib's event union. Each kind has its type at 0 and the window that hears it at 32, and then:
 *
 * <pre>
 *                              40             48       56
 * Create, Destroy, Configure   window                  width, height
 * ReparentNotify               window         parent
 * PropertyNotify               atom
 * ClientMessage                message_type   format   data.l[5]
 * ButtonPress                  x and y at 64, button at 84
 * FocusIn, FocusOut            mode, detail
 * </pre>
 */
record XEvent(MemorySegment memory) {
    static final long BYTES = 192;

    static final int KEY_PRESS = 2;
    static final int KEY_RELEASE = 3;
    static final int BUTTON_PRESS = 4;
    static final int FOCUS_IN = 9;
    static final int FOCUS_OUT = 10;
    static final int CREATE = 16;
    static final int DESTROY = 17;
    static final int MAP = 19;
    static final int REPARENT = 21;
    static final int CONFIGURE = 22;
    static final int PROPERTY = 28;
    static final int SELECTION = 31;
    static final int MESSAGE = 33;

    static final long KEY_MASK = 1 | 2;
    static final long BUTTON_MASK = 1 << 2;
    static final long STRUCTURE_MASK = 1 << 17;
    static final long SUBSTRUCTURE_MASK = 1 << 19;
    static final long FOCUS_MASK = 1 << 21;
    static final long PROPERTY_MASK = 1 << 22;
    static final long COLORMAP_MASK = 1 << 23;

    private static final int NOTIFY_ANCESTOR = 0;
    private static final int NOTIFY_INFERIOR = 2;
    private static final int NOTIFY_NONLINEAR = 3;

    int type() {
        return memory.get(JAVA_INT, 0);
    }

    long window() {
        return memory.get(JAVA_LONG, 32);
    }

    /** The window or atom that the event is about. */
    long subject() {
        return memory.get(JAVA_LONG, 40);
    }

    long newParent() {
        return memory.get(JAVA_LONG, 48);
    }

    int width() {
        return memory.get(JAVA_INT, 56);
    }

    int height() {
        return memory.get(JAVA_INT, 60);
    }

    long data(int index) {
        return memory.get(JAVA_LONG, 56 + 8L * index);
    }

    /** Whether the focus only moved between a window and one inside it. */
    boolean isInnerFocus() {
        return memory.get(JAVA_INT, 44) == NOTIFY_INFERIOR;
    }

    /** Whether the window itself got or lost the focus, as when a window manager hands it over, and not one inside it. */
    boolean isOwnFocus() {
        int detail = memory.get(JAVA_INT, 44);
        return detail == NOTIFY_ANCESTOR || detail == NOTIFY_INFERIOR || detail == NOTIFY_NONLINEAR;
    }

    /** The key's symbol with no modifier, which for a letter is its lower-case ASCII code. */
    int keysym() {
        return (int) Xlib.XLookupKeysym.call(memory.address(), 0);
    }

    /** The key's symbol with its modifiers, which for a character of Latin-1 is its code. */
    int typedKeysym() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(JAVA_LONG, 2); // the symbol, and room for its text
            Xlib.XLookupString.call(memory.address(), out.address() + Long.BYTES, Long.BYTES, out.address(), 0);
            return (int) out.get(JAVA_LONG, 0);
        }
    }

    Point point() {
        return new Point(memory.get(JAVA_INT, 64), memory.get(JAVA_INT, 68));
    }

    int button() {
        return memory.get(JAVA_INT, 84);
    }

    void readdress(long window) {
        memory.set(JAVA_LONG, 32, window);
    }

    /** Fills in a ClientMessage of 32-bit items. */
    void compose(long messageType, long... data) {
        memory.set(JAVA_INT, 0, MESSAGE);
        memory.set(JAVA_LONG, 40, messageType);
        memory.set(JAVA_INT, 48, 32);
        MemorySegment.copy(data, 0, memory, JAVA_LONG, 56, data.length);
    }
}
