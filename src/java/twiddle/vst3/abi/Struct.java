package twiddle.vst3.abi;

import java.util.LinkedHashMap;
import java.util.Map;

/** Lays out a C struct with natural alignment. Each call adds a field and gives its offset. */
final class Struct {
    /** Each field's size by its offset. */
    final Map<Long, Long> fields = new LinkedHashMap<>();

    private long end;
    private long alignment = 1;

    long int8() {
        return nested(1, 1);
    }

    long int16() {
        return nested(2, 2);
    }

    long int32() {
        return nested(4, 4);
    }

    long int64() {
        return nested(8, 8);
    }

    long float32() {
        return nested(4, 4);
    }

    long float64() {
        return nested(8, 8);
    }

    long pointer() {
        return nested(8, 8);
    }

    long chars(int count) {
        return nested(count, 1);
    }

    long utf16(int count) {
        return nested(2L * count, 2);
    }

    long nested(long size, long align) {
        long offset = Math.ceilDiv(end, align) * align;
        fields.put(offset, size);
        end = offset + size;
        alignment = Math.max(alignment, align);
        return offset;
    }

    long size() {
        return Math.ceilDiv(end, alignment) * alignment;
    }
}
