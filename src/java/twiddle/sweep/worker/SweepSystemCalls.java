package twiddle.sweep.worker;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import twiddle.ffm.Native;

/** The few calls that sweeps make to the C library. On x86-64 one signature serves them all, and links once. */
public final class SweepSystemCalls {
    private static final int RTLD_LAZY = 1;
    private static final int RTLD_NOW = 2;
    private static final int RTLD_NOLOAD = 4;
    private static final int RTLD_GLOBAL = 0x100;
    private static final int PRIO_PROCESS = 0;

    private static final MethodHandle CALL =
            Native.LINKER.downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private SweepSystemCalls() {}

    /** On Linux each thread has its own niceness. It is never made less nice. */
    static void lowerThreadPriority(int nice) {
        if ((int) call("getpriority", PRIO_PROCESS, 0, 0) < nice) call("setpriority", PRIO_PROCESS, 0, nice);
    }

    /** Puts rand and drand48 back as a new process has them. */
    static void reseed() {
        call("srand", 1, 0, 0);
        try (Arena arena = Arena.ofConfined()) {
            call("seed48", arena.allocate(3L * Short.BYTES).address(), 0, 0);
        }
    }

    /** Keeps a library loaded if it is. */
    static void hold(Path library) {
        dlopen(library.toString(), RTLD_LAZY | RTLD_NOLOAD);
    }

    /** Loads a system library and never unloads it. Does nothing if there is none of that name. */
    static void preload(String name) {
        dlopen(name, RTLD_NOW);
    }

    /** Loads a library whose symbols then come before those of any plugin. */
    static void interpose(Path library) {
        dlopen(library.toString(), RTLD_NOW | RTLD_GLOBAL);
    }

    private static void dlopen(String name, int flags) {
        try (Arena arena = Arena.ofConfined()) {
            call("dlopen", arena.allocateFrom(name).address(), flags, 0);
        }
    }

    private static long call(String name, long first, long second, long third) {
        try {
            return (long) CALL.invokeExact(Native.libc().findOrThrow(name), first, second, third);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
