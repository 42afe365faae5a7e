package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kNotInitialized;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Views.IPlugView;
import twiddle.vst3.abi.Views.IPlugViewContentScaleSupport;

/**
 * A feature of VST3 plugins: the editor, for somebody else to give a window. The order is {@link #create}, {@link
 * #attach}, {@link #remove}, and then from the start again. Any thread but the audio thread; each call hops to the main
 * thread, and {@link #batch} saves the hops.
 */
public final class View {
    /** What {@link #find} gives for a point with no parameter. */
    public static final long NOTHING = -1;

    private static final String X11 = "X11EmbedWindowID";

    private final Vst3Plugin plugin;
    private volatile @Nullable PlugFrame open;

    public record Size(int width, int height) {}

    /** The window that holds an editor. Called on the main thread. */
    public interface Window {
        /** The editor wants this size. Tells whether the window now has it. */
        boolean resize(Size size);

        /** The editor has been removed because its plugin is closing or reloading. */
        void dismissed();
    }

    View(Vst3Plugin plugin) {
        this.plugin = plugin;
    }

    /** Makes the editor and gives it its frame. False if the plugin has none for X11. */
    public boolean create(Window window) {
        return plugin.callOutsideDialogs(hosted -> {
            if (open != null) throw new TwiddleException("The editor of " + hosted.instance.name + " is open already.");
            Com<IEditController> controller = Objects.requireNonNull(hosted.instance.controller);
            try (Scratch scratch = new Scratch()) {
                Com<IPlugView> view =
                        Com.orNull(controller.pointer(IEditController.createView, scratch.utf8("editor")));
                if (view == null) return false;
                if (view.ok(IPlugView.isPlatformTypeSupported, scratch.utf8(X11)))
                    open = new PlugFrame(view, window, plugin.callee, hosted.instance.module.editorLoops);
                else view.release();
                return open != null;
            }
        });
    }

    /** Embeds the editor in an X11 window, which the server must know of already: flush or sync first. */
    public void attach(long windowId) {
        if (!with(frame -> frame.attach(windowId, X11))) {
            throw new TwiddleException("The editor of " + plugin.info().name() + " refused to open in its window.");
        }
    }

    /** Detaches and frees the editor, before its window is destroyed. Does nothing where there is none. */
    public void remove() {
        MainThread.callOutsideDialogs(plugin.callee, () -> {
            PlugFrame frame = open;
            open = null;
            if (frame != null) frame.close();
            return true;
        });
    }

    boolean isOpen() {
        return open != null;
    }

    /** Whether the plugin has overrun its time limit, and takes no more calls. */
    public boolean isHung() {
        return plugin.callee.isHung();
    }

    /** A timer on the editor's thread. {@code who} is blamed if it hangs. */
    public MainThread.Watch every(String who, long millis, Runnable work) {
        return MainLoop.add(Source.timer(plugin.callee.beside(who), millis, work));
    }

    /** Runs work on the editor's thread whenever the file descriptor can be read. */
    public MainThread.Watch watch(String who, int fd, Runnable work) {
        return MainLoop.add(Source.readable(plugin.callee.beside(who), fd, work));
    }

    /** Runs the work of the editor's window on the editor's thread, also if the plugin has hung. */
    public void run(String who, Runnable work) {
        MainThread.callOutsideDialogs(plugin.callee.beside(who), () -> {
            work.run();
            return true;
        });
    }

    public Size size() {
        return with(PlugFrame::size);
    }

    public boolean canResize() {
        return with(frame -> frame.view.ok(IPlugView.canResize));
    }

    /** The size nearest to this that the editor accepts. */
    public Size constrain(Size wanted) {
        return with(frame -> frame.constrain(wanted));
    }

    /** Gives the editor the size nearest to this that it accepts, and returns that for the window to take. */
    public Size resize(Size wanted) {
        return with(frame -> {
            Size size = frame.constrain(wanted);
            if (!size.equals(frame.size())) frame.tellSize(size);
            return size;
        });
    }

    /**
     * Tells whether the editor took the content scale. It asks for its new size through the window. Before it is attached,
     * DPF takes the scale and yet answers that it is not initialized.
     */
    public boolean scale(float factor) {
        // A float travels in the low half of the register that holds a double.
        double bits = Double.longBitsToDouble(Integer.toUnsignedLong(Float.floatToRawIntBits(factor)));
        return with(frame -> {
            if (frame.scaling == null) return false;
            int result = frame.scaling.callWith(IPlugViewContentScaleSupport.setContentScaleFactor, bits);
            return result == kResultOk || result == kNotInitialized;
        });
    }

    public void focus(boolean focused) {
        with(frame -> frame.view.call(IPlugView.onFocus, focused ? 1 : 0));
    }

    public boolean hasFinder() {
        return with(frame -> frame.finder != null);
    }

    /** The unsigned ID that the editor's IParameterFinder gives for each point, or {@link #NOTHING}. */
    public long[] find(int[] xs, int[] ys) {
        if (xs.length != ys.length) throw new IllegalArgumentException(xs.length + " xs for " + ys.length + " ys");
        return with(frame -> frame.find(xs, ys));
    }

    /** What the controller says of an ID, listed or not. Needs no editor. */
    public double rawValue(int id) {
        return plugin.call(hosted -> hosted.controls.ask(id));
    }

    /** Tells the controller alone, and gives whether it accepted. Needs no editor. */
    public boolean setRawValue(int id, double normalized) {
        return plugin.call(hosted -> hosted.controls.tell(id, ValueTable.unit(normalized)));
    }

    /** Runs work on the main thread, under the plugin's time limit. */
    public <T> T batch(Supplier<T> work) {
        return plugin.callOutsideDialogs(hosted -> work.get());
    }

    /** Removes the editor because the plugin is going, and tells its window. */
    void dismiss() {
        PlugFrame frame = open;
        if (frame == null) return;
        remove();
        try {
            frame.window.dismissed();
        } catch (RuntimeException e) {
            Notices.say("The window of " + plugin.info().name() + " did not close: " + TwiddleException.describe(e));
        }
    }

    private <T> T with(Function<PlugFrame, T> work) {
        return plugin.callOutsideDialogs(hosted -> {
            PlugFrame frame = open;
            if (frame == null) throw new TwiddleException("The editor of " + hosted.instance.name + " is not open.");
            return work.apply(frame);
        });
    }
}
