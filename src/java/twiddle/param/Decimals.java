package twiddle.param;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoublePredicate;

/** Takes the noise of binary arithmetic out of numbers that people will read. */
final class Decimals {
    private static final int MAX_PLACES = 17;

    private Decimals() {}

    /** The rounding of a finite value, with the fewest decimal places, that is still good enough. */
    static double shortest(double value, DoublePredicate goodEnough) {
        BigDecimal exact = BigDecimal.valueOf(value);
        for (int places = 0; places <= MAX_PLACES; places++) {
            double rounded = exact.setScale(places, RoundingMode.HALF_EVEN).doubleValue();
            if (goodEnough.test(rounded)) return rounded;
        }
        return value;
    }

    /** What a value that has been a 32-bit float was written as: 0.1 for 0.10000000149. */
    static double unfloat(double value) {
        return (float) value == value ? Double.parseDouble(Float.toString((float) value)) : value;
    }

    /** A whole number as a Long, so that it prints with no ".0". */
    static Number plain(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) return (long) value;
        return value;
    }
}
