package twiddle.mainthread;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.atomic.AtomicLong;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** Calls any C function off the audio thread, through the one door that process_calls.c describes. */
public final class NativeCalls {
    private static final SymbolLookup HELPERS = Native.helpers();
    private static final MethodHandle CALL = Native.bind(
            HELPERS,
            "twiddle_call",
            FunctionDescriptor.of(
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_LONG,
                    JAVA_DOUBLE));
    private static final long CALLOC = libc("calloc");
    private static final long FREE = libc("free");

    private static final AtomicLong allocations = new AtomicLong();

    private NativeCalls() {}

    public static long libc(String name) {
        return Native.libc().findOrThrow(name).address();
    }

    public static long helper(String name) {
        return HELPERS.findOrThrow(name).address();
    }

    /** Cast the result to the type that the function returns: the bits above that are arbitrary. */
    public static long call(long function, long first, long... rest) {
        return callWith(function, 0, first, rest);
    }

    /** For a function with one floating-point parameter, at any position. */
    public static long callWith(long function, double real, long first, long... rest) {
        long result;
        try {
            result = (long) CALL.invokeExact(
                    function, first, at(rest, 0), at(rest, 1), at(rest, 2), at(rest, 3), at(rest, 4), real);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
        PluginThread.haltIfReplaced();
        return result;
    }

    /** Zeroed memory that any thread may free. Closing a shared arena would pause every thread, the audio's too. */
    public static long allocate(long bytes) {
        long address = call(CALLOC, 1, Math.max(bytes, 1));
        if (address == 0) throw new TwiddleException("There is no memory left for " + bytes + " bytes.");
        allocations.incrementAndGet();
        return address;
    }

    /** How many of those blocks have not been freed. */
    public static long allocations() {
        return allocations.get();
    }

    public static void free(long address) {
        if (address == 0) return;
        call(FREE, address);
        allocations.decrementAndGet();
    }

    private static long at(long[] arguments, int index) {
        return index < arguments.length ? arguments[index] : 0;
    }
}
