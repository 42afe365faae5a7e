package twiddle.editor;

/** A mouse and keyboard played through XTest, which no program can tell from real ones. Nothing is sent until a sync. */
public record Input(Display display) {
    public static final int LEFT = 1;
    public static final int RIGHT = 3;
    public static final int WHEEL_UP = 4;
    public static final int WHEEL_DOWN = 5;

    static final int ESCAPE = 0xFF1B;

    /** To a point of the screen. */
    public void move(Point to) {
        display.call(Xlib.XTestFakeMotionEvent, 0, to.x(), to.y(), 0);
    }

    public void button(int button, boolean down) {
        display.call(Xlib.XTestFakeButtonEvent, button, down ? 1 : 0, 0);
    }

    public void escape() {
        long key = display.call(Xlib.XKeysymToKeycode, ESCAPE) & 0xFF;
        display.call(Xlib.XTestFakeKeyEvent, key, 1, 0);
        display.call(Xlib.XTestFakeKeyEvent, key, 0, 0);
    }
}
