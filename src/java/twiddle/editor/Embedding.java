package twiddle.editor;

/** The embedder's side of XEmbed, toward the window that a plugin puts inside our frame. Main thread. */
final class Embedding {
    private static final int EMBEDDED_NOTIFY = 0;
    private static final int WINDOW_ACTIVATE = 1;
    private static final int WINDOW_DEACTIVATE = 2;
    private static final int REQUEST_FOCUS = 3;
    private static final int FOCUS_IN = 4;
    private static final int MAPPED = 1;
    private static final int LOOKS_BEFORE_REDRAW = 4;

    private final Display display;
    private final long frame;
    private long client;
    private boolean clientHasTakenFocus;
    private int looksUntilRedraw;

    Embedding(Display display, long frame) {
        this.display = display;
        this.frame = frame;
    }

    /** The first foreign window to appear in the frame is the client. */
    void handle(XEvent event) {
        switch (event.type()) {
            case XEvent.CREATE -> adopt(event.subject());
            case XEvent.REPARENT -> {
                if (event.newParent() == frame) adopt(event.subject());
                else if (event.subject() == client) client = 0;
            }
            case XEvent.CONFIGURE -> {
                if (event.subject() == client) looksUntilRedraw = LOOKS_BEFORE_REDRAW;
            }
            case XEvent.DESTROY -> client = event.subject() == client ? 0 : client;
            case XEvent.PROPERTY -> {
                if (event.subject() == display.atom("_XEMBED_INFO")) followInfo();
            }
            case XEvent.MESSAGE -> {
                if (event.subject() == display.atom("_XEMBED") && event.data(1) == REQUEST_FOCUS) tell(FOCUS_IN, 0);
            }
            case XEvent.KEY_PRESS, XEvent.KEY_RELEASE -> {
                if (client != 0) display.send(client, event);
            }
            default -> {}
        }
    }

    /** Called at regular intervals. */
    void look() {
        if (client == 0) return;
        if (!clientHasTakenFocus) clientHasTakenFocus = display.focused() == client;
        // After a resize, an OpenGL editor draws its first frame into a buffer of the old size.
        if (looksUntilRedraw > 0 && --looksUntilRedraw == 0) display.call(Xlib.XClearArea, client, 0, 0, 0, 0, 1);
    }

    /**
     * Gives the keyboard back to a client that has once taken it for itself, and tells whether it did. JUCE's editors
     * ignore keys that are passed on to them while they do not have it.
     */
    boolean returnFocus() {
        if (client == 0 || !clientHasTakenFocus) return false;
        display.focus(client);
        return true;
    }

    void activate(boolean active) {
        tell(active ? WINDOW_ACTIVATE : WINDOW_DEACTIVATE, 0);
        if (active) tell(FOCUS_IN, 0);
    }

    private void adopt(long window) {
        if (client != 0 || isOurs(window)) return;
        client = window;
        display.call(Xlib.XSelectInput, client, XEvent.PROPERTY_MASK);
        tell(EMBEDDED_NOTIFY, frame);
        tell(WINDOW_ACTIVATE, 0);
        tell(FOCUS_IN, 0);
        followInfo();
    }

    /** The server gives each connection IDs that differ only in their low bits, of which there are 18 at the least. */
    private boolean isOurs(long window) {
        return window >> 18 == frame >> 18;
    }

    /** A client that speaks XEmbed waits to be mapped. Others, such as DPF's, map themselves. */
    private void followInfo() {
        long[] info = display.numbers(client, "_XEMBED_INFO");
        if (info.length >= 2 && (info[1] & MAPPED) != 0) display.call(Xlib.XMapRaised, client);
    }

    private void tell(int message, long detail) {
        if (client != 0) display.sendMessage(client, "_XEMBED", 0, message, 0, detail, 0);
    }
}
