package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;

/** A thread of this process, as the system knows it. */
public final class NativeThread {
    private static final MethodHandle ID =
            Native.bind(Native.helpers(), "twiddle_thread_id", FunctionDescriptor.of(JAVA_INT));
    private static final MethodHandle ABORT =
            Native.bind(Native.helpers(), "twiddle_abort_thread", FunctionDescriptor.ofVoid(JAVA_INT));

    private NativeThread() {}

    public static int currentId() {
        try {
            return (int) ID.invokeExact();
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Ends the process as if that thread had crashed where it is. */
    public static void abort(int id) {
        try {
            ABORT.invokeExact(id);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
