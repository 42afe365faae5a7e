package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;

/** Keeps one thread at the real-time priority of the audio thread that it works for. Safe on the audio thread. */
public final class RealTimePriority {
    private static final MethodHandle GET = Native.bind(
            Native.helpers(), "twiddle_priority", FunctionDescriptor.of(JAVA_INT), Linker.Option.critical(false));
    private static final MethodHandle SET =
            Native.bind(Native.helpers(), "twiddle_set_priority", FunctionDescriptor.ofVoid(JAVA_INT));

    static {
        // A priority past the highest is refused, which links the call and changes nothing.
        for (int i = 0; i < Futex.REHEARSALS; i++) new RealTimePriority().follow(ofThisThread() + 1000);
    }

    private int followed;

    /** 0 for a thread with an ordinary priority. */
    public static int ofThisThread() {
        try {
            return (int) GET.invokeExact();
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Gives the calling thread a priority. Where the user is not allowed it, the thread stays as it is. */
    public void follow(int priority) {
        if (priority == followed) return;
        followed = priority;
        try {
            SET.invokeExact(priority);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
