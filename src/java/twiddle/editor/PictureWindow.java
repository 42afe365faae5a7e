package twiddle.editor;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import twiddle.base.TwiddleException;
import twiddle.processor.PluginEditor;

/** A window inside the wrapper's, which shows a picture of ours and takes clicks, keys and dropped files. One thread. */
public final class PictureWindow implements AutoCloseable {
    private final Display display = new Display();
    private final Painter painter;
    private final Frame frame;
    private final DropTarget drops;
    private final Listener listener;

    /** What the user does. */
    public interface Listener {
        void pressed(int button, Point at);

        /** An X11 key symbol, which for a character of Latin-1 is its code. */
        void typed(int keysym);

        void dropped(Path file);
    }

    public PictureWindow(long parent, Listener listener) {
        this.listener = listener;
        try {
            painter = new Painter(display);
        } catch (TwiddleException e) {
            display.close();
            throw e;
        }
        frame = new Frame(display, "twiddle", parent);
        drops = new DropTarget(display, frame.id, listener::dropped);
        display.call(Xlib.XSelectInput, frame.id, XEvent.BUTTON_MASK);
        // With this mask, the wrapper passes on the keys and drops that the DAW sends to its window.
        display.call(Xlib.XSelectInput, parent, XEvent.COLORMAP_MASK);
        frame.raise();
    }

    /** The desktop's. */
    public double scale() {
        return display.scale();
    }

    /** The window takes the picture's size. */
    public void show(BufferedImage picture) {
        painter.paint(frame.id, picture);
        frame.resize(new PluginEditor.Size(picture.getWidth(), picture.getHeight()), false);
        display.call(Xlib.XClearArea, frame.id, 0, 0, 0, 0, 0);
        display.sync();
    }

    /** Passes what has happened to the listener. */
    public void attend() {
        display.drain(event -> {
            if (event.type() == XEvent.BUTTON_PRESS) {
                if (event.button() == Input.LEFT) frame.takeKeys();
                listener.pressed(event.button(), event.point());
            } else if (event.type() == XEvent.KEY_PRESS) {
                listener.typed(event.typedKeysym());
            } else {
                drops.handle(event);
            }
        });
    }

    @Override
    public void close() {
        display.close();
    }
}
