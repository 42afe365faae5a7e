package twiddle.vst3.com;

import static twiddle.vst3.abi.Base.Results.kInternalError;
import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kNoInterface;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.Upcalls;
import twiddle.mainthread.NativeCalls;
import twiddle.mainthread.PluginThread;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Method;

/**
 * An object that plugins call, with one reference count over all its interfaces. It starts with the host's reference
 * and lasts until the last is released, so it outlives a plugin that lets go late. Plugins call on any thread.
 */
public abstract class HostObject {
    private static final long VTABLE = NativeCalls.call(
            NativeCalls.helper("twiddle_host_vtable"), Upcalls.hostDispatcher(MethodHandles.lookup(), kInternalError));

    private final AtomicInteger references = new AtomicInteger(1);
    private final List<HostObjectTable.Facet> facets = new ArrayList<>();

    @SuppressWarnings("this-escape") // the table only stores it, and no plugin has its pointer yet
    public HostObject(List<Class<? extends Method>> interfaces) {
        for (Class<? extends Method> type : interfaces) facets.add(HostObjectTable.add(this, type, VTABLE));
    }

    /**
     * Answers a call. {@code a} to {@code c} are the integer and pointer arguments in order, each to be cast to its own
     * width; {@code real} is the floating-point one.
     */
    public abstract long invoke(Method method, long a, long b, long c, double real);

    /** Frees what the object holds, once nobody can call it. */
    public void dispose() {}

    /** The pointer to the first interface. */
    public final long address() {
        return facets.getFirst().address();
    }

    final int addRef() {
        return references.incrementAndGet();
    }

    public final int release() {
        int left = references.decrementAndGet();
        if (left == 0) {
            facets.forEach(HostObjectTable::remove);
            dispose();
        }
        return left;
    }

    /** Whether any but the host holds a reference. */
    public final boolean isHeld() {
        return references.get() > 1;
    }

    /** Drops every reference but the host's own, once the code that held them is gone. */
    public final void forgetHolders() {
        references.updateAndGet(count -> Math.min(count, 1));
    }

    public final int queryInterface(long iid, long out) {
        if (out == 0) return kInvalidArgument;
        for (int i = 0; i < facets.size(); i++) {
            HostObjectTable.Facet facet = facets.get(i);
            if (InterfaceIds.matches(iid, facet.type()) || InterfaceIds.matches(iid, FUnknown.class)) {
                addRef();
                NativeMemory.putLong(out, facet.address());
                return kResultOk;
            }
        }
        NativeMemory.putLong(out, 0);
        return kNoInterface;
    }

    /** The object that a pointer leads to, if it is one of ours. */
    public static @Nullable HostObject behind(long address) {
        HostObjectTable.Facet facet = NativeMemory.getLong(address) == VTABLE ? HostObjectTable.at(address) : null;
        return facet == null ? null : facet.object();
    }

    public static int result(boolean ok) {
        return ok ? kResultOk : kResultFalse;
    }

    @SuppressWarnings("UnusedMethod") // reached through a method handle
    private static long dispatch(long self, long slot, long a, long b, long c, double real) {
        boolean fromHandler = PluginThread.enterHost();
        try {
            return answer(self, slot, a, b, c, real);
        } finally {
            PluginThread.leaveHost(fromHandler);
        }
    }

    private static long answer(long self, long slot, long a, long b, long c, double real) {
        HostObjectTable.Facet facet = HostObjectTable.at(self);
        if (facet == null) return kNoInterface;
        HostObject object = facet.object();
        if (slot == FUnknown.queryInterface.slot()) return object.queryInterface(a, b);
        if (slot == FUnknown.addRef.slot()) return object.addRef();
        if (slot == FUnknown.release.slot()) return object.release();
        return object.invoke(facet.methods().get((int) slot - Method.INHERITED), a, b, c, real);
    }
}
