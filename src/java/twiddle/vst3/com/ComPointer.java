package twiddle.vst3.com;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.mainthread.NativeCalls;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Method;

/** A pointer to one interface of a plugin's object. The type parameter keeps other interfaces' methods off it. */
public record ComPointer<M extends Method>(long address) {
    private static final long CALL_REAL = NativeCalls.helper("twiddle_call_real");

    public static <M extends Method> @Nullable ComPointer<M> orNull(long address) {
        return address == 0 ? null : new ComPointer<>(address);
    }

    public int call(M method, long... arguments) {
        return (int) NativeCalls.call(function(method), address, arguments);
    }

    /** For a method with one floating-point parameter, at any position. */
    public int callWith(M method, double real, long... arguments) {
        return (int) NativeCalls.callWith(function(method), real, address, arguments);
    }

    public boolean ok(M method, long... arguments) {
        return call(method, arguments) == kResultOk;
    }

    public long pointer(M method, long... arguments) {
        return NativeCalls.call(function(method), address, arguments);
    }

    /** For a method that maps an ID and a value to another value. */
    public double real(M method, int id, double value) {
        return Double.longBitsToDouble(NativeCalls.callWith(CALL_REAL, value, function(method), address, id));
    }

    /** Another interface of the same object, for the caller to release. */
    public <N extends Method> @Nullable ComPointer<N> query(Class<N> type) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long out = scratch.bytes(Long.BYTES);
            int result = (int) NativeCalls.call(function(FUnknown.queryInterface), address, InterfaceIds.of(type), out);
            return result == kResultOk ? orNull(NativeMemory.getLong(out)) : null;
        }
    }

    public void addRef() {
        NativeCalls.call(function(FUnknown.addRef), address);
    }

    public void release() {
        NativeCalls.call(function(FUnknown.release), address);
    }

    public long function(Method method) {
        return NativeMemory.getLong(NativeMemory.getLong(address) + (long) Long.BYTES * method.slot());
    }
}
