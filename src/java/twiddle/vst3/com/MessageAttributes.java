package twiddle.vst3.com;

import static twiddle.ffm.Native.MEMORY;
import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.mainthread.NativeCalls;
import twiddle.vst3.abi.Hosts.IAttributeList;
import twiddle.vst3.abi.Method;

/** The named values in a message. */
public final class MessageAttributes extends HostObject {
    private final Map<String, Object> values = new HashMap<>();

    /** Native, because the reader is handed a pointer to it. */
    private record Binary(long address, int size) {
        static Binary copyOf(long from, int size) {
            Binary copy = new Binary(NativeCalls.allocate(size), size);
            MemorySegment.copy(MEMORY, from, MEMORY, copy.address, size);
            return copy;
        }
    }

    public MessageAttributes() {
        super(List.of(IAttributeList.class));
    }

    @Override
    public synchronized long invoke(Method method, long name, long b, long c, double real) {
        if (name == 0) return kInvalidArgument;
        String key = NativeMemory.getUtf8(name, Integer.MAX_VALUE);
        int size = (int) c;
        return switch ((IAttributeList) method) {
            case setInt -> put(key, b);
            case setFloat -> put(key, real);
            case setString -> b == 0 ? kInvalidArgument : put(key, NativeMemory.getUtf16(b, Integer.MAX_VALUE));
            case setBinary -> size < 0 || (b == 0 && size > 0) ? kInvalidArgument : put(key, Binary.copyOf(b, size));
            case getInt -> get(key, Long.class, b, value -> NativeMemory.putLong(b, value));
            case getFloat -> get(key, Double.class, b, value -> NativeMemory.putDouble(b, value));
            case getString ->
                size < 2
                        ? kInvalidArgument
                        : get(key, String.class, b, text -> NativeMemory.putUtf16(b, size / 2, text));
            case getBinary ->
                get(key, Binary.class, b, binary -> {
                    NativeMemory.putLong(b, binary.address);
                    if (c != 0) NativeMemory.putInt(c, binary.size);
                });
        };
    }

    synchronized void copyTo(MessageAttributes other) {
        values.forEach((key, value) ->
                other.put(key, value instanceof Binary binary ? Binary.copyOf(binary.address, binary.size) : value));
    }

    @Override
    public synchronized void dispose() {
        values.values().forEach(MessageAttributes::free);
    }

    private int put(String key, Object value) {
        free(values.put(key, value));
        return kResultOk;
    }

    private <T> int get(String key, Class<T> type, long out, Consumer<T> write) {
        if (out == 0) return kInvalidArgument;
        Object value = values.get(key);
        if (!type.isInstance(value)) return kResultFalse;
        write.accept(type.cast(value));
        return kResultOk;
    }

    private static void free(@Nullable Object value) {
        if (value instanceof Binary binary) NativeCalls.free(binary.address);
    }
}
