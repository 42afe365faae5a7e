package twiddle.clap;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.ffm.Native.MEMORY;
import static twiddle.ffm.NativeMemory.getLong;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.ffm.Upcalls;
import twiddle.hosting.Teardown;
import twiddle.mainthread.NativeCalls;
import twiddle.mainthread.PluginThread;

/** The functions that a plugin calls and Java answers. None is for the audio thread. */
enum Callback {
    REGISTER_TIMER,
    UNREGISTER_TIMER,
    REGISTER_FD,
    MODIFY_FD,
    UNREGISTER_FD,
    REQUEST_RESIZE,
    PRESET_ERROR,
    READ,
    WRITE,
    DECLARE_FILETYPE,
    DECLARE_LOCATION,
    BEGIN_PRESET,
    ADD_PLUGIN_ID;

    /** Answers the calls that have one address as their first argument. */
    interface Receiver {
        /** Each of the further arguments is to be cast to its own width. */
        long answer(Callback callback, long[] arguments);
    }

    private static final int ARGUMENTS = 5;
    private static final List<Callback> ALL = List.of(values());
    private static final Map<Long, Receiver> receivers = new ConcurrentHashMap<>();
    private static final long FUNCTIONS = NativeCalls.call(
            NativeCalls.helper("twiddle_clap_callbacks"), Upcalls.hostDispatcher(MethodHandles.lookup(), 0));

    long function() {
        return getLong(FUNCTIONS + (long) Long.BYTES * ALL.indexOf(this));
    }

    static void receive(long address, Receiver receiver, Teardown until) {
        receivers.put(address, receiver);
        until.add(() -> receivers.remove(address));
    }

    @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // reached through a method handle
    private static long dispatch(long self, long slot, long arguments, long b, long c, double real) {
        Receiver receiver = receivers.get(self);
        if (receiver == null) return 0;
        boolean fromHandler = PluginThread.enterHost();
        try {
            return receiver.answer(
                    ALL.get((int) slot),
                    MEMORY.asSlice(arguments, (long) ARGUMENTS * Long.BYTES).toArray(JAVA_LONG));
        } finally {
            PluginThread.leaveHost(fromHandler);
        }
    }
}
