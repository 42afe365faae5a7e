package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.ffm.Native.MEMORY;
import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.mainthread.Callee;
import twiddle.mainthread.MainThread;
import twiddle.mainthread.NativeCalls;
import twiddle.processor.ParameterFinder;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;
import twiddle.vst3.abi.Method;
import twiddle.vst3.abi.ViewInterfaces.IParameterFinder;
import twiddle.vst3.abi.ViewInterfaces.IPlugFrame;
import twiddle.vst3.abi.ViewInterfaces.IPlugView;
import twiddle.vst3.abi.ViewInterfaces.IPlugViewContentScaleSupport;
import twiddle.vst3.abi.ViewInterfaces.IRunLoop;
import twiddle.vst3.abi.ViewInterfaces.ViewRect;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.ComTeardown;
import twiddle.vst3.com.HostObject;
import twiddle.vst3.module.RunLoop;
import twiddle.vst3.module.RunLoopGroup;

/** One editor, and the frame through which it asks for a size and reaches the run loop. Main thread. */
final class PlugFrame extends HostObject {
    private static final long FIND_ALL = NativeCalls.helper("twiddle_find_all");

    final ComPointer<IPlugView> view;
    final PluginEditor.Window window;
    final @Nullable ComPointer<IParameterFinder> finder;
    final @Nullable ComPointer<IPlugViewContentScaleSupport> scaling;
    private final ComTeardown teardown = new ComTeardown();
    private final RunLoop runLoop;
    private final RunLoopGroup group;
    private final Callee callee;
    private boolean resizing;
    private boolean closed;

    /** Takes over the reference to the view. */
    PlugFrame(ComPointer<IPlugView> view, PluginEditor.Window window, Callee callee, RunLoopGroup group) {
        super(List.of(IPlugFrame.class, IRunLoop.class));
        this.view = view;
        this.window = window;
        this.callee = callee;
        this.group = group;
        runLoop = new RunLoop(callee);
        teardown.own(this);
        teardown.add(view::release);
        group.opened();
        teardown.add(() -> group.closed(runLoop, isHeld()));
        finder = teardown.query(view, IParameterFinder.class);
        scaling = teardown.query(view, IPlugViewContentScaleSupport.class);
        view.call(IPlugView.setFrame, address());
        teardown.add(() -> view.call(IPlugView.setFrame, 0));
    }

    @Override
    public long invoke(Method method, long a, long b, long c, double real) {
        if (method instanceof IRunLoop call) return runLoop.invoke(call, a, b);
        if (b == 0) return kInvalidArgument;
        Size wanted = read(b);
        if (MainThread.isCurrent()) return result(grant(wanted));
        MainThread.postOutsideDialogs(callee, () -> grant(wanted));
        return kResultOk;
    }

    @Override
    public void dispose() {
        group.released(runLoop);
    }

    boolean attach(long windowId, String type) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            if (!view.ok(IPlugView.attached, windowId, scratch.utf8(type))) return false;
        }
        teardown.add(() -> view.call(IPlugView.removed));
        return true;
    }

    Size size() {
        return exchange(IPlugView.getSize, new Size(0, 0));
    }

    Size constrain(Size wanted) {
        return view.ok(IPlugView.canResize) ? exchange(IPlugView.checkSizeConstraint, wanted) : size();
    }

    void tellSize(Size size) {
        exchange(IPlugView.onSize, size);
    }

    long[] find(int[] xs, int[] ys) {
        long[] ids = new long[xs.length];
        Arrays.fill(ids, ParameterFinder.NOTHING);
        if (finder == null) return ids;
        try (ScratchMemory scratch = new ScratchMemory()) {
            long found = scratch.copy(ids);
            long function = finder.function(IParameterFinder.findParameter);
            NativeCalls.call(
                    FIND_ALL, function, finder.address(), scratch.copy(xs), scratch.copy(ys), found, ids.length);
            MemorySegment.copy(MEMORY, JAVA_LONG, found, ids, 0, ids.length);
        }
        return ids;
    }

    void close() {
        closed = true;
        teardown.run();
    }

    /**
     * The editor must receive {@code onSize} before its request returns, and may request another size from inside that
     * call.
     */
    private boolean grant(Size wanted) {
        if (closed || wanted.width() <= 0 || wanted.height() <= 0) return false;
        if (!MainThread.call(callee, () -> window.resize(wanted))) return false;
        if (resizing) return true;
        resizing = true;
        try {
            tellSize(wanted);
        } finally {
            resizing = false;
        }
        return true;
    }

    private Size exchange(IPlugView method, Size size) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long rect = scratch.bytes(ViewRect.SIZE);
            NativeMemory.putInt(rect + ViewRect.right, size.width());
            NativeMemory.putInt(rect + ViewRect.bottom, size.height());
            view.call(method, rect);
            return read(rect);
        }
    }

    private static Size read(long rect) {
        return new Size(
                NativeMemory.getInt(rect + ViewRect.right) - NativeMemory.getInt(rect + ViewRect.left),
                NativeMemory.getInt(rect + ViewRect.bottom) - NativeMemory.getInt(rect + ViewRect.top));
    }
}
