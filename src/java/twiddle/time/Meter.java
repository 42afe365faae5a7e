package twiddle.time;

import java.util.List;
import twiddle.base.Limit;
import twiddle.data.Data;
import twiddle.data.Plain;

/** A time signature. */
public record Meter(int beats, int unit) implements Data {
    public static final Meter COMMON = new Meter(4, 4);

    @Limit("Beats in a bar")
    public static final int MAX_BEATS = 255;

    /** From a user's {@code [7 8]}. */
    public static Meter of(Object value) {
        List<Object> pair = Plain.list(value, "A time signature");
        if (pair.size() != 2) throw Plain.expected("A time signature", "two numbers, as in [7 8]", value);
        int unit = (int) Plain.integer(pair.get(1), "The note value of a time signature", 1, 64);
        if (Integer.bitCount(unit) != 1) {
            throw Plain.expected("The note value of a time signature", "1, 2, 4, 8, 16, 32 or 64", unit);
        }
        return new Meter((int) Plain.integer(pair.get(0), "The number of beats in a bar", 1, MAX_BEATS), unit);
    }

    /** Quarter notes in a bar. */
    public double quarters() {
        return 4.0 * beats / unit;
    }

    @Override
    public Object data() {
        return List.of(beats, unit);
    }
}
