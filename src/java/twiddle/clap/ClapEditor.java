package twiddle.clap;

import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_EXT_GUI;
import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_WINDOW_API_X11;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.putLong;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.clap.abi.LoopStructs.PluginGui;
import twiddle.clap.abi.LoopStructs.WindowT;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.MainThreadEditor;
import twiddle.hosting.ValueTable;
import twiddle.mainthread.MainThread;
import twiddle.param.ParamInfo.Flag;
import twiddle.planner.Window;
import twiddle.processor.Changes;
import twiddle.processor.ParameterFinder;

/** A CLAP plugin's embedded editor. Each call hops to the main thread. */
final class ClapEditor extends MainThreadEditor {
    private final ClapPlugin plugin;
    private final ClapInstance instance;
    private final FunctionTable gui;
    private volatile @Nullable Window open;
    private boolean shown;

    ClapEditor(ClapPlugin plugin, ClapInstance instance) {
        super(instance.callee);
        this.plugin = plugin;
        this.instance = instance;
        gui = instance.extension(CLAP_EXT_GUI);
        instance.resizer = this::request;
    }

    boolean exists() {
        return gui.isThere();
    }

    boolean isOpen() {
        return open != null;
    }

    @Override
    public boolean create(Window window) {
        return batch(() -> {
            if (open != null) throw new TwiddleException("The editor of " + instance.name + " is open already.");
            plugin.deliverIfInactive();
            try (ScratchMemory scratch = new ScratchMemory()) {
                long api = scratch.utf8(CLAP_WINDOW_API_X11);
                if (instance.ask(gui, PluginGui.is_api_supported, api, 0)
                        && instance.ask(gui, PluginGui.create, api, 0)) open = window;
            }
            return open != null;
        });
    }

    /** Many plugins do not implement {@code show} for an embedded editor, and answer that it has failed. */
    @Override
    public void attach(long windowId) {
        boolean attached = with(() -> {
            try (ScratchMemory scratch = new ScratchMemory()) {
                long window = scratch.bytes(WindowT.SIZE);
                putLong(window + WindowT.api, scratch.utf8(CLAP_WINDOW_API_X11));
                putLong(window + WindowT.x11, windowId);
                shown = instance.ask(gui, PluginGui.set_parent, window);
            }
            if (shown) instance.call(gui, PluginGui.show);
            return shown;
        });
        if (!attached) throw new TwiddleException("The editor of " + instance.name + " refused to open in its window.");
    }

    @Override
    public void remove() {
        MainThread.callOutsideDialogs(instance.callee, () -> {
            if (open == null) return true;
            open = null;
            if (shown) instance.call(gui, PluginGui.hide);
            shown = false;
            instance.call(gui, PluginGui.destroy);
            return true;
        });
    }

    /** Removes the editor because the plugin is going or has lost it, and tells its window. */
    void dismiss() {
        Window window = open;
        if (window == null) return;
        remove();
        tellDismissed(window, instance.name);
    }

    private boolean request(Size wanted) {
        if (MainThread.isCurrent()) return grant(wanted);
        MainThread.postOutsideDialogs(instance.callee, () -> grant(wanted));
        return wanted.fitsAWindow();
    }

    private boolean grant(Size wanted) {
        Window window = open;
        return window != null && wanted.fitsAWindow() && MainThread.call(instance.callee, () -> window.resize(wanted));
    }

    @Override
    public Size size() {
        return with(() -> exchange(PluginGui.get_size, new Size(0, 0)));
    }

    @Override
    public boolean canResize() {
        return with(() -> instance.ask(gui, PluginGui.can_resize));
    }

    @Override
    public Size constrain(Size wanted) {
        return with(() -> canResize() ? exchange(PluginGui.adjust_size, wanted) : size());
    }

    @Override
    public Size resize(Size wanted) {
        return with(() -> {
            Size size = constrain(wanted);
            return size.equals(size()) || instance.ask(gui, PluginGui.set_size, size.width(), size.height())
                    ? size
                    : size();
        });
    }

    private Size exchange(long function, Size size) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long both = scratch.copy(new int[] {size.width(), size.height()});
            return instance.ask(gui, function, both, both + Integer.BYTES)
                    ? new Size(getInt(both), getInt(both + Integer.BYTES))
                    : size;
        }
    }

    @Override
    public boolean scale(float factor) {
        return with(() -> instance.askWith(gui, PluginGui.set_scale, factor));
    }

    /** CLAP has no call for this. */
    @Override
    public void focus(boolean focused) {}

    @Override
    public Optional<ParameterFinder> finder() {
        return Optional.empty();
    }

    @Override
    public double rawValue(int id) {
        return plugin.call(() -> {
            plugin.deliverIfInactive();
            return plugin.parameters().byId(id).isEmpty()
                    ? 0
                    : plugin.controls.ask(plugin.controls.range(id), plugin.value(id));
        });
    }

    /** A CLAP plugin has no controller of its own, so the whole of it is told. */
    @Override
    public boolean setRawValue(int id, double normalized) {
        boolean settable =
                plugin.parameters().byId(id).filter(p -> !p.is(Flag.READ_ONLY)).isPresent();
        if (settable) plugin.set(Changes.of(Map.of(id, ValueTable.unit(normalized))));
        return settable;
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return MainThread.callOutsideDialogs(instance.callee, () -> plugin.call(work));
    }

    private <T> T with(Supplier<T> work) {
        return batch(() -> {
            if (open == null) throw new TwiddleException("The editor of " + instance.name + " is not open.");
            return work.get();
        });
    }
}
