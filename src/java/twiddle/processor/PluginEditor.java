package twiddle.processor;

import java.util.Optional;
import java.util.function.Supplier;
import twiddle.base.Limit;
import twiddle.mainthread.MainThread;

/**
 * A feature of plugins: the editor, which the caller embeds in a window. The order is {@link #create}, {@link
 * #attach}, {@link #remove}, and then from the start again. Any thread but the audio thread. Each call is made on the
 * main thread, and {@link #batch} makes several in one visit unless the plugin is isolated.
 */
public interface PluginEditor {
    @Limit("Pixels across or down an editor's window; a request for more is declined")
    int MAX_PIXELS = 16_384;

    record Size(int width, int height) {
        public boolean fitsAWindow() {
            return Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_PIXELS;
        }
    }

    /** The window that holds an editor. Called on the main thread. */
    interface Window {
        /** The editor wants this size. Tells whether the window now has it. */
        boolean resize(Size size);

        /** The editor has been removed because its plugin is closing or reloading. */
        void dismissed();
    }

    /** Makes the editor and gives it its frame. False if the plugin has none for X11. */
    boolean create(Window window);

    /** Embeds the editor in an X11 window, which the server must know of already: flush or sync first. */
    void attach(long windowId);

    /** Detaches and frees the editor, before its window is destroyed. Does nothing where there is none. */
    void remove();

    /** Whether the plugin has overrun its time limit, and takes no more calls. */
    boolean isHung();

    /** A timer on the editor's thread. If it hangs, the message names {@code who}. */
    MainThread.Watch every(String who, long millis, Runnable work);

    /** Runs work on the editor's thread whenever the file descriptor can be read. */
    MainThread.Watch watch(String who, int fd, Runnable work);

    /** Runs the work of the editor's window on the editor's thread, also if the plugin has hung. */
    void run(String who, Runnable work);

    Size size();

    boolean canResize();

    /** The size nearest to this that the editor accepts. */
    Size constrain(Size wanted);

    /** Gives the editor the size nearest to this that it accepts, and returns that for the window to take. */
    Size resize(Size wanted);

    /**
     * Tells whether the editor took the content scale. It asks for its new size through the window.
     */
    boolean scale(float factor);

    void focus(boolean focused);

    /** Empty for an editor that has none. */
    Optional<ParameterFinder> finder();

    /** What the controller says of an ID, listed or not. Needs no editor. */
    double rawValue(int id);

    /**
     * Tells the controller alone, and gives whether it accepted. Needs no editor. The value lasts until the controller
     * is next shown the processor's state, which for a plugin that is playing may be at any time.
     */
    boolean setRawValue(int id, double normalized);

    /** Runs work on the editor's thread. An isolated plugin's own main thread goes on between the calls. */
    <T> T batch(Supplier<T> work);
}
