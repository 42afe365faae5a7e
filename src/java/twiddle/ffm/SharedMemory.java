package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import twiddle.base.TwiddleException;

/**
 * Memory that this process makes and another maps. It has no name in any folder, only this user can open it, and it goes
 * with the last process that has it, however that ends. A mapping lasts for as long as its segment is reachable.
 */
public final class SharedMemory implements AutoCloseable {
    private static final MethodHandle CREATE =
            Native.bind(Native.helpers(), "twiddle_create_shared", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
    private static final MethodHandle MAP =
            Native.bind(Native.helpers(), "twiddle_map_shared", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle UNMAP =
            Native.bind(Native.libc(), "munmap", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle CLOSE =
            Native.bind(Native.libc(), "close", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));

    private final long file;

    public SharedMemory(long bytes) {
        file = call(CREATE, bytes);
        if (file < 0) throw new TwiddleException("The system refused " + bytes + " bytes of shared memory.");
    }

    /** What {@link #map} takes, in either process, until this is closed. */
    public String path() {
        return "/proc/" + ProcessHandle.current().pid() + "/fd/" + file;
    }

    public static MemorySegment map(String path, long bytes) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long address = call(MAP, scratch.utf8(path), bytes);
            if (address == 0) throw new TwiddleException("Cannot map the shared memory at " + path + ".");
            return MemorySegment.ofAddress(address)
                    .reinterpret(bytes, Arena.ofAuto(), _ -> call(UNMAP, address, bytes));
        }
    }

    /** After this, nobody else can map it. */
    @Override
    public void close() {
        call(CLOSE, file);
    }

    private static long call(MethodHandle function, long... arguments) {
        try {
            return arguments.length == 1
                    ? (long) function.invokeExact(arguments[0])
                    : (long) function.invokeExact(arguments[0], arguments[1]);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
