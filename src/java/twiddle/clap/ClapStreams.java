package twiddle.clap;

import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_EXT_STATE;
import static twiddle.ffm.Native.MEMORY;
import static twiddle.ffm.NativeMemory.getBytes;
import static twiddle.ffm.NativeMemory.putLong;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import twiddle.clap.abi.CoreStructs.Istream;
import twiddle.clap.abi.CoreStructs.Ostream;
import twiddle.clap.abi.SettingStructs.PluginStateT;
import twiddle.hosting.HostChecks;
import twiddle.hosting.Teardown;

/** A plugin's state on its way in or out. Main thread. */
final class ClapStreams {
    private static final long FAILED = -1;

    private final ClapInstance instance;
    private final FunctionTable state;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private boolean overflowed;

    private ClapStreams(ClapInstance instance) {
        this.instance = instance;
        state = instance.extension(CLAP_EXT_STATE);
    }

    /** Nothing if the plugin has no state, or fails to give it. */
    static byte[] save(ClapInstance instance) {
        ClapStreams streams = new ClapStreams(instance);
        boolean ok = streams.call(
                PluginStateT.save, Callback.WRITE, (_, arguments) -> streams.write(arguments[0], arguments[1]));
        if (streams.overflowed) throw HostChecks.oversizedState(instance.name);
        if (!ok && streams.state.isThere())
            instance.sayOnce(instance.name + " failed to save its state, so only its parameters are kept.");
        return ok ? streams.written.toByteArray() : new byte[0];
    }

    static void load(ClapInstance instance, byte[] bytes) {
        ClapStreams streams = new ClapStreams(instance);
        if (bytes.length == 0 || !streams.state.isThere()) return;
        ByteBuffer left = ByteBuffer.wrap(bytes);
        if (!streams.call(PluginStateT.load, Callback.READ, (_, arguments) -> read(left, arguments[0], arguments[1])))
            throw HostChecks.refusedState(bytes, instance.name);
    }

    private boolean call(long function, Callback callback, Callback.Receiver receiver) {
        Teardown teardown = new Teardown();
        try {
            long stream = teardown.allocate(Istream.SIZE);
            putLong(stream + (callback == Callback.READ ? Istream.read : Ostream.write), callback.function());
            Callback.receive(stream, receiver, teardown);
            return instance.ask(state, function, stream);
        } finally {
            teardown.run();
        }
    }

    private long write(long from, long count) {
        overflowed |= count < 0 || count > HostChecks.MAX_STATE_BYTES - written.size();
        if (overflowed || (from == 0 && count > 0)) return FAILED;
        written.writeBytes(getBytes(from, (int) count));
        return count;
    }

    private static long read(ByteBuffer left, long to, long wanted) {
        int count = wanted < 0 || wanted > left.remaining() ? left.remaining() : (int) wanted;
        if (to == 0 && count > 0) return FAILED;
        MemorySegment.copy(MemorySegment.ofBuffer(left), 0, MEMORY, to, count);
        left.position(left.position() + count);
        return count;
    }
}
