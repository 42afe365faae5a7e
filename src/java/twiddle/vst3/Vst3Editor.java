package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kNotInitialized;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.MainThreadEditor;
import twiddle.hosting.ValueTable;
import twiddle.mainthread.MainThread;
import twiddle.planner.Window;
import twiddle.processor.ParameterFinder;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.ViewInterfaces.IPlugView;
import twiddle.vst3.abi.ViewInterfaces.IPlugViewContentScaleSupport;
import twiddle.vst3.com.ComPointer;

/** A VST3 plugin's IPlugView. Each call hops to the main thread. */
final class Vst3Editor extends MainThreadEditor {

    private static final String X11 = "X11EmbedWindowID";

    private final Vst3Plugin plugin;
    private volatile @Nullable PlugFrame open;

    Vst3Editor(Vst3Plugin plugin) {
        super(plugin.callee);
        this.plugin = plugin;
    }

    @Override
    public boolean create(Window window) {
        return plugin.callOutsideDialogs(hosted -> {
            if (open != null) throw new TwiddleException("The editor of " + hosted.instance.name + " is open already.");
            ComPointer<IEditController> controller = Objects.requireNonNull(hosted.instance.controller);
            try (ScratchMemory scratch = new ScratchMemory()) {
                ComPointer<IPlugView> view =
                        ComPointer.orNull(controller.pointer(IEditController.createView, scratch.utf8("editor")));
                if (view == null) return false;
                if (view.ok(IPlugView.isPlatformTypeSupported, scratch.utf8(X11)))
                    open = new PlugFrame(view, window, plugin.callee, hosted.instance.module.editorLoops);
                else view.release();
                return open != null;
            }
        });
    }

    @Override
    public void attach(long windowId) {
        if (!with(frame -> frame.attach(windowId, X11))) {
            throw new TwiddleException("The editor of " + plugin.info().name() + " refused to open in its window.");
        }
    }

    @Override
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

    @Override
    public Size size() {
        return with(PlugFrame::size);
    }

    @Override
    public boolean canResize() {
        return with(frame -> frame.view.ok(IPlugView.canResize));
    }

    @Override
    public Size constrain(Size wanted) {
        return with(frame -> frame.constrain(wanted));
    }

    @Override
    public Size resize(Size wanted) {
        return with(frame -> {
            Size size = frame.constrain(wanted);
            if (!size.equals(frame.size())) frame.tellSize(size);
            return size;
        });
    }

    @Override
    public boolean scale(float factor) {
        // A float travels in the low half of the register that holds a double.
        double bits = Double.longBitsToDouble(Integer.toUnsignedLong(Float.floatToRawIntBits(factor)));
        return with(frame -> {
            if (frame.scaling == null) return false;
            int result = frame.scaling.callWith(IPlugViewContentScaleSupport.setContentScaleFactor, bits);
            // Before it is attached, DPF takes the scale and yet answers that it is not initialized.
            return result == kResultOk || result == kNotInitialized;
        });
    }

    @Override
    public void focus(boolean focused) {
        with(frame -> frame.view.call(IPlugView.onFocus, focused ? 1 : 0));
    }

    @Override
    public Optional<ParameterFinder> finder() {
        return with(frame -> frame.finder != null) ? Optional.of(this::find) : Optional.empty();
    }

    private long[] find(int[] xs, int[] ys) {
        if (xs.length != ys.length) throw new IllegalArgumentException(xs.length + " xs for " + ys.length + " ys");
        return with(frame -> frame.find(xs, ys));
    }

    @Override
    public double rawValue(int id) {
        return plugin.call(hosted -> hosted.controls.ask(id));
    }

    @Override
    public boolean setRawValue(int id, double normalized) {
        return plugin.call(hosted -> hosted.controls.tell(id, ValueTable.unit(normalized)));
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return plugin.callOutsideDialogs(hosted -> work.get());
    }

    /** Removes the editor because the plugin is going, and tells its window. */
    void dismiss() {
        PlugFrame frame = open;
        if (frame == null) return;
        remove();
        tellDismissed(frame.window, plugin.info().name());
    }

    private <T> T with(Function<PlugFrame, T> work) {
        return plugin.callOutsideDialogs(hosted -> {
            PlugFrame frame = open;
            if (frame == null) throw new TwiddleException("The editor of " + hosted.instance.name + " is not open.");
            return work.apply(frame);
        });
    }
}
