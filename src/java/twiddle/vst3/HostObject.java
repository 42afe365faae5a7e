package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.vst3.abi.Base.Results.kInternalError;
import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kNoInterface;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Upcalls;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Method;

/**
 * An object that plugins call, with one reference count over all its interfaces. It starts with the host's reference
 * and lasts until the last is released, so it outlives a plugin that lets go late. Plugins call on any thread.
 */
abstract class HostObject {
    private static final long VTABLE = Calls.call(Calls.helper("twiddle_host_vtable"), dispatcher());

    private final AtomicInteger references = new AtomicInteger(1);
    private final List<Facets.Facet> facets = new ArrayList<>();

    HostObject(List<Class<? extends Method>> interfaces) {
        for (Class<? extends Method> type : interfaces) facets.add(Facets.add(this, type, VTABLE));
    }

    /**
     * Answers a call. {@code a} to {@code c} are the integer and pointer arguments in order, each to be cast to its own
     * width; {@code real} is the floating-point one.
     */
    abstract long invoke(Method method, long a, long b, long c, double real);

    /** Frees what the object holds, once nobody can call it. */
    void dispose() {}

    /** The pointer to the first interface. */
    final long address() {
        return facets.getFirst().address();
    }

    final int addRef() {
        return references.incrementAndGet();
    }

    final int release() {
        int left = references.decrementAndGet();
        if (left == 0) {
            facets.forEach(Facets::remove);
            dispose();
        }
        return left;
    }

    /** Whether any but the host holds a reference. */
    final boolean isHeld() {
        return references.get() > 1;
    }

    /** Drops every reference but the host's own, once the code that held them is gone. */
    final void forgetHolders() {
        references.updateAndGet(count -> Math.min(count, 1));
    }

    final int queryInterface(long iid, long out) {
        if (out == 0) return kInvalidArgument;
        for (int i = 0; i < facets.size(); i++) {
            Facets.Facet facet = facets.get(i);
            if (Iids.matches(iid, facet.type()) || Iids.matches(iid, FUnknown.class)) {
                addRef();
                Mem.putLong(out, facet.address());
                return kResultOk;
            }
        }
        Mem.putLong(out, 0);
        return kNoInterface;
    }

    /** The object that a pointer leads to, if it is one of ours. */
    static @Nullable HostObject behind(long address) {
        Facets.Facet facet = Mem.getLong(address) == VTABLE ? Facets.at(address) : null;
        return facet == null ? null : facet.object();
    }

    static int result(boolean ok) {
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
        Facets.Facet facet = Facets.at(self);
        if (facet == null) return kNoInterface;
        HostObject object = facet.object();
        if (slot == FUnknown.queryInterface.slot()) return object.queryInterface(a, b);
        if (slot == FUnknown.addRef.slot()) return object.addRef();
        if (slot == FUnknown.release.slot()) return object.release();
        return object.invoke(facet.methods().get((int) slot - Method.INHERITED), a, b, c, real);
    }

    private static long dispatcher() {
        FunctionDescriptor type =
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_DOUBLE);
        try {
            MethodHandle target = MethodHandles.lookup().findStatic(HostObject.class, "dispatch", type.toMethodType());
            return Upcalls.stub(target, type, kInternalError, Arena.global()).address();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
