package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import org.jspecify.annotations.Nullable;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Method;

/** A pointer to one interface of a plugin's object. The type parameter keeps other interfaces' methods off it. */
record Com<M extends Method>(long address) {
    private static final long CALL_REAL = Calls.helper("twiddle_call_real");

    static <M extends Method> @Nullable Com<M> orNull(long address) {
        return address == 0 ? null : new Com<>(address);
    }

    int call(M method, long... arguments) {
        return (int) Calls.call(function(method), address, arguments);
    }

    /** For a method with a floating-point parameter, wherever that stands among the others. */
    int callWith(M method, double real, long... arguments) {
        return (int) Calls.callWith(function(method), real, address, arguments);
    }

    boolean ok(M method, long... arguments) {
        return call(method, arguments) == kResultOk;
    }

    long pointer(M method, long... arguments) {
        return Calls.call(function(method), address, arguments);
    }

    /** For a method that maps an ID and a value to another value. */
    double real(M method, int id, double value) {
        return Double.longBitsToDouble(Calls.callWith(CALL_REAL, value, function(method), address, id));
    }

    /** Another interface of the same object, for the caller to release. */
    <N extends Method> @Nullable Com<N> query(Class<N> type) {
        try (Scratch scratch = new Scratch()) {
            long out = scratch.bytes(Long.BYTES);
            int result = (int) Calls.call(function(FUnknown.queryInterface), address, Iids.of(type), out);
            return result == kResultOk ? orNull(Mem.getLong(out)) : null;
        }
    }

    void addRef() {
        Calls.call(function(FUnknown.addRef), address);
    }

    void release() {
        Calls.call(function(FUnknown.release), address);
    }

    long function(Method method) {
        return Mem.getLong(Mem.getLong(address) + (long) Long.BYTES * method.slot());
    }
}
