package twiddle.vst3.module;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kNotImplemented;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import twiddle.hosting.ValueTable;
import twiddle.vst3.abi.Hosts.IComponentHandler;
import twiddle.vst3.abi.Hosts.IComponentHandler2;
import twiddle.vst3.abi.Hosts.IUnitHandler;
import twiddle.vst3.abi.Method;
import twiddle.vst3.com.HostObject;

/** Hears a controller. Calls come on any thread and inside any call, even before the plugin is fully made. */
public final class ComponentHandler extends HostObject {
    /** Beside VST3's restart flags: state that no parameter shows has changed. */
    static final int DIRTY = 1 << 30;

    private final AtomicInteger restarts = new AtomicInteger();
    private volatile @Nullable Edits edits;

    /** Where a plugin's own edits go. Called on whichever thread the plugin used. */
    public interface Edits {
        void touch(int id, boolean held);

        void edit(int id, double normalized);
    }

    public ComponentHandler() {
        super(List.of(IComponentHandler.class, IComponentHandler2.class, IUnitHandler.class));
    }

    public void sendEditsTo(@Nullable Edits receiver) {
        edits = receiver;
    }

    public boolean sendsEditsTo(Edits receiver) {
        return receiver.equals(edits);
    }

    /** Those of the flags that were raised since they were last taken. */
    public int take(int flags) {
        return restarts.getAndAccumulate(~flags, (raised, kept) -> raised & kept) & flags;
    }

    public int note(int flags) {
        int raised = restarts.get();
        while (!restarts.compareAndSet(raised, raised | flags)) raised = restarts.get();
        return kResultOk;
    }

    @Override
    public long invoke(Method method, long a, long b, long c, double real) {
        if (method == IComponentHandler.restartComponent) return note((int) a);
        if (method == IComponentHandler2.setDirty) return note((byte) a != 0 ? DIRTY : 0);
        if (method == IComponentHandler2.requestOpenEditor) return kNotImplemented;
        if (method == IUnitHandler.notifyProgramListChange) return note(DIRTY);
        Edits receiver = edits;
        if (receiver == null || !(method instanceof IComponentHandler)) return kResultOk;
        if (method != IComponentHandler.performEdit) receiver.touch((int) a, method == IComponentHandler.beginEdit);
        else if (Double.isNaN(real)) return kInvalidArgument;
        else receiver.edit((int) a, ValueTable.unit(real));
        return kResultOk;
    }
}
