package twiddle.editor;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import twiddle.processor.PluginEditor.Size;

/** Hints over an open editor, each a small window above the plugin's, and the typing that chooses one. Main thread. */
final class Overlay {
    private static final int BACKSPACE = 0xFF08;
    private static final int SHAPE_INPUT = 2;

    private final Display display;
    private final Painter painter;
    private final long frame;
    private final Size mapped;
    private final List<Badge> badges;
    private final List<String> labels;
    private final Consumer<String> onChoice;
    private final List<Long> windows = new ArrayList<>();
    private String typed = "";
    private String chosen;

    /** The badges are placed for an editor of the size {@code mapped}. The labels include those of other pages. */
    Overlay(
            Display display,
            long frame,
            Size mapped,
            List<Badge> badges,
            List<String> labels,
            String chosen,
            Consumer<String> onChoice) {
        this.labels = labels;
        this.chosen = chosen;
        this.display = display;
        painter = new Painter(display);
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
            // With no rectangles that take input, the mouse reaches the control under it.
            display.call(Xlib.XShapeCombineRectangles, window, SHAPE_INPUT, 0, 0, 0, 0);
            painter.paint(window, image);
            display.call(Xlib.XMapRaised, window);
            windows.add(window);
        }
    }

    /** A letter that leads to no hint starts again. */
    void type(int keysym, Size size) {
        if (keysym != BACKSPACE && (keysym < 'a' || keysym > 'z')) return;
        String text = keysym == BACKSPACE ? "" : typed + (char) keysym;
        boolean complete = labels.contains(text);
        typed = !complete && labels.stream().anyMatch(label -> label.startsWith(text)) ? text : "";
        if (complete) chosen = text;
        draw(size);
        if (complete) onChoice.accept(text);
    }

    void clear() {
        windows.forEach(window -> display.call(Xlib.XDestroyWindow, window));
        windows.clear();
    }
}
