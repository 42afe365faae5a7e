package twiddle.vst3.com;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static twiddle.ffm.Native.MEMORY;
import static twiddle.vst3.abi.Base.IStreamSeekMode.kIBSeekCur;
import static twiddle.vst3.abi.Base.IStreamSeekMode.kIBSeekEnd;
import static twiddle.vst3.abi.Base.IStreamSeekMode.kIBSeekSet;
import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kOutOfMemory;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import twiddle.ffm.NativeMemory;
import twiddle.hosting.HostChecks;
import twiddle.vst3.abi.Base.IBStream;
import twiddle.vst3.abi.Base.ISizeableStream;
import twiddle.vst3.abi.Method;

/** A plugin's state on its way in or out. Good for the length of one call. */
public final class StateStream extends HostObject {

    private byte[] bytes;
    private int size;
    private long position;
    private boolean borrowed = true;
    private boolean overflowed;

    private StateStream(byte[] bytes) {
        super(List.of(IBStream.class, ISizeableStream.class));
        this.bytes = bytes;
        size = bytes.length;
    }

    /** What the method writes; nothing if it fails, as it does in plugins that have no state. */
    public static <M extends Method> byte[] read(ComPointer<M> object, M getState, String owner) {
        StateStream stream = new StateStream(new byte[0]);
        try {
            boolean ok = object.ok(getState, stream.address());
            if (stream.overflowed) throw HostChecks.oversizedState(owner);
            return Arrays.copyOf(stream.bytes, ok ? stream.size : 0);
        } finally {
            stream.finish();
        }
    }

    /** DPF writes one zero byte for a plugin with nothing to save, and fails an assertion on reading that. */
    public static boolean isBlank(byte[] state) {
        return state.length == 0 || (state.length == 1 && state[0] == 0);
    }

    /** Hands the bytes to the method, and gives its result. */
    public static <M extends Method> int write(ComPointer<M> object, M setState, byte[] bytes) {
        StateStream stream = new StateStream(bytes);
        try {
            return object.call(setState, stream.address());
        } finally {
            stream.finish();
        }
    }

    @Override
    public long invoke(Method method, long a, long b, long c, double real) {
        if (method == ISizeableStream.getStreamSize) return tell(a, size);
        if (method == ISizeableStream.setStreamSize) return resize(a) ? kResultOk : kOutOfMemory;
        return switch ((IBStream) method) {
            case read -> copyOut(a, (int) b, c);
            case write -> copyIn(a, (int) b, c);
            case seek -> seek(a, (int) b, c);
            case tell -> tell(a, position);
        };
    }

    private int copyOut(long to, int wanted, long countOut) {
        if (wanted < 0 || (to == 0 && wanted > 0)) return kInvalidArgument;
        int count = Math.clamp(size - position, 0, wanted);
        if (count > 0) MemorySegment.copy(bytes, (int) position, MEMORY, JAVA_BYTE, to, count);
        return advance(count, countOut);
    }

    private int copyIn(long from, int count, long countOut) {
        if (count < 0 || (from == 0 && count > 0)) return kInvalidArgument;
        if (!resize(Math.max(size, position + count))) return kOutOfMemory;
        MemorySegment.copy(MEMORY, JAVA_BYTE, from, bytes, (int) position, count);
        return advance(count, countOut);
    }

    private int advance(int count, long countOut) {
        position += count;
        if (countOut != 0) NativeMemory.putInt(countOut, count);
        return kResultOk;
    }

    private int seek(long distance, int mode, long out) {
        if (mode != kIBSeekSet && mode != kIBSeekCur && mode != kIBSeekEnd) return kInvalidArgument;
        long target = distance + (mode == kIBSeekSet ? 0 : mode == kIBSeekCur ? position : size);
        if (target < 0 || target > HostChecks.MAX_STATE_BYTES) return kInvalidArgument;
        position = target;
        return out == 0 ? kResultOk : tell(out, position);
    }

    private static int tell(long out, long value) {
        if (out == 0) return kInvalidArgument;
        NativeMemory.putLong(out, value);
        return kResultOk;
    }

    private boolean resize(long wanted) {
        overflowed |= wanted > HostChecks.MAX_STATE_BYTES;
        if (wanted < 0 || wanted > HostChecks.MAX_STATE_BYTES) return false;
        if (borrowed || wanted > bytes.length)
            bytes = Arrays.copyOf(bytes, Math.clamp(2L * size, (int) wanted, HostChecks.MAX_STATE_BYTES));
        borrowed = false;
        if (wanted > size) Arrays.fill(bytes, size, (int) wanted, (byte) 0);
        size = (int) wanted;
        return true;
    }

    /** A plugin that keeps its reference keeps an empty stream. */
    private void finish() {
        bytes = new byte[0];
        size = 0;
        release();
    }
}
