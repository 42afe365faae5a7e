package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.awt.image.BufferedImage;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import twiddle.ffm.Native;
import twiddle.vst3.View.Size;

/** Hints over an open editor, each a small window above the plugin's, and the typing that chooses one. Main thread. */
final class Overlay {
    private static final int BACKSPACE = 0xFF08;

    private final Display display;
    private final long frame;
    private final Size mapped;
    private final List<Badge> badges;
    private final Consumer<String> onChoice;
    private final List<Long> windows = new ArrayList<>();
    private String typed = "";
    private String chosen = "";

    /** The badges are placed for an editor of the size {@code mapped}. */
    Overlay(Display display, long frame, Size mapped, List<Badge> badges, Consumer<String> onChoice) {
        this.display = display;
        this.frame = frame;
        this.mapped = mapped;
        this.badges = badges;
        this.onChoice = onChoice;
    }

    /** Shows the hints that start with what has been typed. */
    void draw(Size size) {
        clear();
        double across = size.width() / (double) mapped.width();
        double down = size.height() / (double) mapped.height();
        for (Badge badge : badges) {
            if (!badge.label().startsWith(typed)) continue;
            BufferedImage image =
                    badge.image(Math.min(across, down), badge.label().equals(chosen));
            long window = display.createWindow(
                    frame, badge.place(image, across, down, new Box(0, 0, size.width(), size.height())));
            paint(window, image);
            display.call(Xlib.XMapRaised, window);
            windows.add(window);
        }
    }

    /** A letter that leads to no hint starts again. */
    void type(int keysym, Size size) {
        if (keysym != BACKSPACE && (keysym < 'a' || keysym > 'z')) return;
        String text = keysym == BACKSPACE ? "" : typed + (char) keysym;
        boolean complete = badges.stream().anyMatch(badge -> badge.label().equals(text));
        typed = !complete && badges.stream().anyMatch(badge -> badge.label().startsWith(text)) ? text : "";
        if (complete) chosen = text;
        draw(size);
        if (complete) onChoice.accept(text);
    }

    void clear() {
        windows.forEach(window -> display.call(Xlib.XDestroyWindow, window));
        windows.clear();
    }

    /** As the window's background, which the server then keeps painted. */
    private void paint(long window, BufferedImage picture) {
        int width = picture.getWidth();
        int height = picture.getHeight();
        long depth = (int) display.call(Xlib.XDefaultDepth, 0);
        long visual = display.call(Xlib.XDefaultVisual, 0);
        try (Arena arena = Arena.ofConfined()) {
            long data = arena.allocateFrom(JAVA_INT, picture.getRGB(0, 0, width, height, null, 0, width))
                    .address();
            long image = display.call(Xlib.XCreateImage, visual, depth, Xlib.Z_PIXMAP, 0, data, width, height, 32, 0);
            if (image == 0) return;
            long pixmap = display.call(Xlib.XCreatePixmap, window, width, height, depth);
            display.call(Xlib.XPutImage, pixmap, display.call(Xlib.XDefaultGC, 0), image, 0, 0, 0, 0, width, height);
            display.call(Xlib.XSetWindowBackgroundPixmap, window, pixmap);
            display.call(Xlib.XFreePixmap, pixmap);
            Native.MEMORY.set(JAVA_LONG, image + Picture.DATA, 0); // or Xlib would free the arena's memory
            Xlib.XDestroyImage.call(image);
        }
    }
}
