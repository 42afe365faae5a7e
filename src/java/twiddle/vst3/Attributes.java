package twiddle.vst3;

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
import twiddle.vst3.abi.Hosts.IAttributeList;
import twiddle.vst3.abi.Method;

/** The named values in a message. */
final class Attributes extends HostObject {
    private final Map<String, Object> values = new HashMap<>();

    /** Native, because the reader is handed a pointer to it. */
    private record Binary(long address, int size) {
        static Binary copyOf(long from, int size) {
            Binary copy = new Binary(Calls.allocate(size), size);
            MemorySegment.copy(MEMORY, from, MEMORY, copy.address, size);
            return copy;
        }
    }

    Attributes() {
        super(List.of(IAttributeList.class));
    }

    @Override
    synchronized long invoke(Method method, long name, long b, long c, double real) {
        if (name == 0) return kInvalidArgument;
        String key = Mem.getUtf8(name, Integer.MAX_VALUE);
        int size = (int) c;
        return switch ((IAttributeList) method) {
            case setInt -> put(key, b);
            case setFloat -> put(key, real);
            case setString -> b == 0 ? kInvalidArgument : put(key, Mem.getUtf16(b, Integer.MAX_VALUE));
            case setBinary -> size < 0 || (b == 0 && size > 0) ? kInvalidArgument : put(key, Binary.copyOf(b, size));
            case getInt -> get(key, Long.class, b, value -> Mem.putLong(b, value));
            case getFloat -> get(key, Double.class, b, value -> Mem.putDouble(b, value));
            case getString ->
                size < 2 ? kInvalidArgument : get(key, String.class, b, text -> Mem.putUtf16(b, size / 2, text));
            case getBinary ->
                get(key, Binary.class, b, binary -> {
                    Mem.putLong(b, binary.address);
                    if (c != 0) Mem.putInt(c, binary.size);
                });
        };
    }

    synchronized void copyTo(Attributes other) {
        values.forEach((key, value) ->
                other.put(key, value instanceof Binary binary ? Binary.copyOf(binary.address, binary.size) : value));
    }

    @Override
    synchronized void dispose() {
        values.values().forEach(Attributes::free);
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
        if (value instanceof Binary binary) Calls.free(binary.address);
    }
}
