package twiddle.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.mainthread.MainThread;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/** A plugin's editor in a window of its own, which closes with the plugin. Any thread: calls hop to the main one. */
public final class EditorWindow implements AutoCloseable {
    /** Events that Xlib read while it waited for a reply never show on the socket, so a timer looks as well. */
    private static final long LOOK_MILLIS = 50;

    /** How long a window manager gets to apply a size, before the frame's own size counts again. */
    private static final long RESIZE_NANOS = 500_000_000;

    private final PluginEditor view;
    private final String who;
    private final Display display = new Display();
    private final Frame frame;
    private final Embedding embedding;
    private final List<MainThread.Watch> watches = new ArrayList<>();
    private volatile Size size = new Size(1, 1);
    private volatile double scale = 1;
    private volatile boolean open = true;
    private volatile boolean closing;
    private volatile boolean resizable;
    private @Nullable Size dragged;
    private long resizedBy = System.nanoTime();
    private @Nullable Overlay overlay;
    private boolean hasFocus;

    private EditorWindow(PluginEditor view, String title, long parent) {
        this.view = view;
        who = "The window of " + title;
        frame = new Frame(display, title, parent);
        embedding = new Embedding(display, frame.id);
    }

    /** Empty if the plugin has no editor. With no scale given, the editor is offered the desktop's. */
    public static Optional<EditorWindow> open(PluginEditor view, String title, OptionalDouble scale) {
        return open(view, title, scale, 0);
    }

    /** The same inside another program's window, or with 0 on the desktop. */
    public static Optional<EditorWindow> open(PluginEditor view, String title, OptionalDouble scale, long parent) {
        return view.batch(() -> {
            EditorWindow window = new EditorWindow(view, title, parent);
            try {
                if (window.embed(scale)) return Optional.of(window);
            } catch (RuntimeException e) {
                window.close();
                throw e;
            }
            window.close();
            return Optional.empty();
        });
    }

    private boolean embed(OptionalDouble wantedScale) {
        if (!view.create(new Holder())) return false;
        rescale(wantedScale.orElseGet(display::scale));
        frame.raise();
        view.attach(frame.id);
        resizable = view.canResize();
        fit(view.size());
        watches.add(view.watch(who, (int) display.call(Xlib.XConnectionNumber), this::attend));
        watches.add(view.every(who, LOOK_MILLIS, () -> {
            embedding.look();
            // A click can give the keys to the editor, of which the frame hears nothing.
            boolean hintsLostKeys = overlay != null && !frame.hasKeys();
            attend();
            if (hintsLostKeys && hasFocus && open) frame.takeKeys();
        }));
        attend();
        return true;
    }

    public boolean isOpen() {
        return open;
    }

    /** The X11 window. */
    public long id() {
        return frame.id;
    }

    /** In pixels of the screen. */
    public Size size() {
        return size;
    }

    public Size unscaledSize() {
        return new Size((int) Math.round(size.width() / scale), (int) Math.round(size.height() / scale));
    }

    /** The content scale that the editor has taken. */
    public double scale() {
        return scale;
    }

    /** Where it is on a screen that has no window manager. */
    public Box unmanagedBounds() {
        return new Box(Frame.ORIGIN.x(), Frame.ORIGIN.y(), size.width(), size.height());
    }

    /**
     * An editor that does not take the scale stays as it is. False for one that takes it and yet keeps its size, as DPF's do:
     * those show a new scale only when they are opened again.
     */
    public boolean rescale(double factor) {
        return view.batch(() -> {
            Size before = view.size();
            boolean changed = view.scale((float) factor) && factor != scale;
            if (changed) scale = factor;
            fit(view.size());
            return !changed || !view.size().equals(before);
        });
    }

    public boolean isResizable() {
        return resizable;
    }

    /** The size nearest to this that the editor accepts. */
    public Size constrain(Size wanted) {
        return view.constrain(wanted);
    }

    /** To the nearest size that the editor accepts. */
    public void resize(Size wanted) {
        view.run(who, () -> fit(view.resize(wanted)));
    }

    public void raise() {
        view.run(who, frame::raise);
    }

    /** Moves the pointer to a point that was measured when the editor had the size {@code mapped}. */
    public void pointAt(Point point, Size mapped) {
        view.run(who, () -> {
            Point at = point.scaled(size.width() / (double) mapped.width(), size.height() / (double) mapped.height());
            display.call(Xlib.XWarpPointer, 0, frame.id, 0, 0, 0, 0, at.x(), at.y());
            display.sync();
        });
    }

    /** Shows hints until Escape is pressed. The label of each one typed goes to {@code onChoice}, on the main thread. */
    public void showHints(
            List<Badge> badges, List<String> labels, String chosen, Size mapped, Consumer<String> onChoice) {
        view.run(who, () -> {
            hideHints();
            overlay = new Overlay(display, frame.id, mapped, badges, labels, chosen, onChoice);
            overlay.draw(size);
            frame.raise();
            frame.takeKeys();
            display.sync();
        });
    }

    /** Tells whether any were shown. */
    public boolean removeHints() {
        return view.batch(() -> {
            boolean shown = overlay != null;
            hideHints();
            display.sync();
            return shown;
        });
    }

    private void hideHints() {
        if (overlay != null) overlay.clear();
        overlay = null;
    }

    /** News of an earlier size may still be on its way, and must not be taken for a drag. */
    private boolean fit(Size wanted) {
        if (!wanted.equals(size)) resizedBy = System.nanoTime() + RESIZE_NANOS;
        return follow(wanted);
    }

    private boolean follow(Size wanted) {
        if (!wanted.fitsAWindow()) return false;
        size = wanted;
        frame.resize(wanted, resizable);
        if (overlay != null) overlay.draw(wanted);
        return true;
    }

    private void attend() {
        if (closing) return;
        display.drain(this::handle);
        if (display.isGone()) {
            close();
            return;
        }
        Size wanted = dragged;
        if (size.equals(wanted)) resizedBy = System.nanoTime();
        if (wanted == null || System.nanoTime() - resizedBy < 0) return;
        dragged = null;
        if (wanted.equals(size) || !resizable) return;
        follow(view.resize(wanted));
        resizedBy = System.nanoTime();
    }

    private void handle(XEvent event) {
        int type = event.type();
        if (frame.isAskedToClose(event) || (type == XEvent.DESTROY && event.subject() == frame.id)) {
            close();
        } else if (type == XEvent.CONFIGURE && event.subject() == frame.id) {
            dragged = new Size(event.width(), event.height());
        } else if (type == XEvent.FOCUS_IN || type == XEvent.FOCUS_OUT) {
            if (type == XEvent.FOCUS_IN && event.isOwnFocus()) passFocusOn();
            if (!event.isInnerFocus()) focus(type == XEvent.FOCUS_IN);
        } else if (type == XEvent.KEY_PRESS && overlay != null) {
            if (event.keysym() == Input.ESCAPE) hideHints();
            else overlay.type(event.keysym(), size);
        } else {
            embedding.handle(event);
        }
    }

    /** After a click, the editor may have taken the focus from the frame already. */
    private void passFocusOn() {
        if (display.focused() == frame.id && !embedding.returnFocus()) frame.takeKeys();
    }

    private void focus(boolean focused) {
        hasFocus = focused;
        if (focused && overlay != null) frame.takeKeys();
        embedding.activate(focused);
        view.focus(focused);
    }

    /** Also for a plugin that no longer answers. A second call does nothing. */
    @Override
    public void close() {
        if (!open) return;
        closing = true;
        try {
            view.remove();
        } catch (TwiddleException e) {
            // A plugin that hangs has been reported, and its window can go without it.
            closing = view.isHung();
            if (!closing) throw e;
        }
        view.run(who, this::destroy);
    }

    /** For after the plugin is unloaded, which takes the window with it unless the plugin hangs. */
    public void closeIfAbandoned() {
        if (view.isHung()) close();
    }

    private void destroy() {
        open = false;
        watches.forEach(MainThread.Watch::close);
        display.close();
    }

    /** What the plugin may ask of its window. */
    private final class Holder implements PluginEditor.Window {
        @Override
        public boolean resize(Size wanted) {
            return fit(wanted);
        }

        @Override
        public void dismissed() {
            destroy();
        }
    }
}
