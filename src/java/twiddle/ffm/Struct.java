package twiddle.ffm;

import java.util.LinkedHashMap;
import java.util.Map;

/** Lays out a C struct with natural alignment. Each call adds a field and gives its offset. */
public final class Struct {
    /** Each field's size by its offset. */
    public final Map<Long, Long> fields = new LinkedHashMap<>();

    private long end;
    private long alignment = 1;

    public long int8() {
        return nested(1, 1);
    }

    public long int16() {
        return nested(2, 2);
    }

    public long int32() {
        return nested(4, 4);
    }

    public long int64() {
        return nested(8, 8);
    }

    public long float32() {
        return nested(4, 4);
    }

    public long float64() {
        return nested(8, 8);
    }

    public long pointer() {
        return nested(8, 8);
    }

    public long chars(int count) {
        return nested(count, 1);
    }

    public long utf16(int count) {
        return nested(2L * count, 2);
    }

    public long nested(long size, long align) {
        long offset = Math.ceilDiv(end, align) * align;
        fields.put(offset, size);
        end = offset + size;
        alignment = Math.max(alignment, align);
        return offset;
    }

    public long size() {
        return Math.ceilDiv(end, alignment) * alignment;
    }
}
