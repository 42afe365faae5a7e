package twiddle.device;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import twiddle.ffm.Native;

/**
 * Calls libjack. Every function we need takes up to five integers or pointers, which on x86-64 all travel in registers,
 * so one handle serves them all. That handle is warm before the audio thread sees it, even for a function such as
 * {@code jack_midi_event_get} that cannot be rehearsed. Cast a result that C declares as {@code int}.
 */
final class Jack {
    static final int NO_START_SERVER = 1;
    static final int PORT_IS_INPUT = 1;
    static final int PORT_IS_OUTPUT = 2;
    static final int PORT_IS_PHYSICAL = 4;
    static final String AUDIO = "32 bit float mono audio";
    static final String MIDI = "8 bit raw midi";

    private static final MethodHandle CALL = Native.LINKER.downcallHandle(
            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    final ServerCalls server = new ServerCalls("The JACK server");

    private final SymbolLookup library = Native.library("libjack.so.0", "libjack-jackd2-0");
    private final SymbolLookup helpers = Native.helpers();

    Jack() {
        call("jack_set_error_function", helper("twiddle_jack_ignore"));
        call("jack_set_info_function", helper("twiddle_jack_ignore"));
    }

    MemorySegment function(String name) {
        return library.findOrThrow(name);
    }

    /** The address of a function in native/helper/jack.c. */
    long helper(String name) {
        return helpers.findOrThrow(name).address();
    }

    /** Not for the audio thread. */
    long call(String name, long... arguments) {
        long[] all = new long[5];
        System.arraycopy(arguments, 0, all, 0, arguments.length);
        return call(function(name), all[0], all[1], all[2], all[3], all[4]);
    }

    static long call(MemorySegment function, long a, long b, long c, long d, long e) {
        try {
            return (long) CALL.invokeExact(function, a, b, c, d, e);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
