package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;

/**
 * A count in native memory, on which one thread can sleep until another raises it. The other may be in another process.
 * It takes no lock, unlike parking a Java thread, and so it is safe on the audio thread.
 */
public final class Futex {
    public static final long NO_DEADLINE = Long.MAX_VALUE;

    /** The JVM compiles a method handle anew on its 128th call, which allocates. */
    static final int REHEARSALS = 200;

    private static final MethodHandle SIGNAL =
            Native.bind(Native.helpers(), "twiddle_signal", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG));
    private static final MethodHandle AWAIT = Native.bind(
            Native.helpers(), "twiddle_await", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_LONG));

    static {
        Futex spare = new Futex();
        for (int i = 0; i < REHEARSALS; i++) {
            int seen = spare.count();
            spare.signal();
            spare.await(seen, NO_DEADLINE);
        }
    }

    private final MemorySegment memory;
    private final long offset;

    /** One for the threads of this process. */
    public Futex() {
        this(Arena.ofAuto().allocate(JAVA_INT), 0);
    }

    public Futex(MemorySegment memory, long offset) {
        this.memory = memory;
        this.offset = offset;
    }

    /** What was written before the signal that raised it to this can be read afterwards. */
    public int count() {
        int count = memory.get(JAVA_INT, offset);
        VarHandle.acquireFence();
        return count;
    }

    public void signal() {
        try {
            SIGNAL.invokeExact(memory.address(), offset);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        } finally {
            Reference.reachabilityFence(memory);
        }
    }

    /** Sleeps while the count is {@code seen}, until a {@link System#nanoTime} at most. It may return for no reason. */
    public void await(int seen, long deadline) {
        try {
            AWAIT.invokeExact(memory.address(), offset, seen, deadline);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        } finally {
            Reference.reachabilityFence(memory);
        }
    }
}
