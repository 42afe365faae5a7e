package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import twiddle.base.TwiddleException;
import twiddle.processor.PluginEditor;

/** Looks at an open editor and clicks in it, as its user would. It has its own connection, and never waits for the editor's thread. */
public final class DesktopHand implements AutoCloseable {
    private final Display display = new Display();

    /** The picture of that {@code part} of a window which is on the screen. */
    public record Sight(Box whole, Box part, Picture picture) {}

    public Sight look(EditorWindow window) {
        Box whole = new Box(0, 0, window.size().width(), window.size().height());
        Point origin = origin(window);
        long number = (int) display.call(Xlib.XDefaultScreen);
        Box screen = new Box(-origin.x(), -origin.y(), (int) display.call(Xlib.XDisplayWidth, number), (int)
                display.call(Xlib.XDisplayHeight, number));
        if (!screen.overlaps(whole)) throw new TwiddleException("The editor is off the screen. Move it into view.");
        Box part = whole.within(screen);
        return new Sight(whole, part, Picture.capture(display, window.id(), part));
    }

    /** The click was recorded when the editor had the size {@code mapped}. False if its menu did not open. */
    public boolean click(EditorWindow window, Click click, PluginEditor.Size mapped) {
        return click.perform(new Click.Target(
                display,
                origin(window),
                window.size().width() / (double) mapped.width(),
                window.size().height() / (double) mapped.height(),
                () -> {}));
    }

    private Point origin(EditorWindow window) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(JAVA_LONG, 3); // x, y, and the child that is there
            long at = out.address();
            display.call(Xlib.XTranslateCoordinates, window.id(), display.root(), 0, 0, at, at + 8, at + 16);
            return new Point(out.get(JAVA_INT, 0), out.get(JAVA_INT, 8));
        }
    }

    @Override
    public void close() {
        display.close();
    }
}
