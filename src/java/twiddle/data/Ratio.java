package twiddle.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** An exact fraction in lowest terms. Musical time is a Ratio of bars. Arithmetic is on longs while they suffice. */
public final class Ratio extends Number implements Comparable<Ratio> {
    @Limit("Bits in the numerator or denominator of an exact time")
    public static final int MAX_BITS = 256;

    public static final Ratio ZERO = of(0);
    public static final Ratio ONE = of(1);

    private static final long serialVersionUID = 2L;
    private static final int LONG_BITS = 62;
    private static final long OVERFLOW = Long.MIN_VALUE;
    private static final long EXACT_IN_DOUBLE = 1L << 53;

    /** A decimal with more digits than this was computed, not typed. */
    private static final int TYPED_DIGITS = 10;

    private static final double TOLERANCE = 1e-8;

    private final long top;
    private final long bottom;

    /** The numerator and denominator, only when one of them needs more than {@link #LONG_BITS}. */
    private final BigInteger @Nullable [] wide;

    private Ratio(long top, long bottom, BigInteger @Nullable [] wide) {
        this.top = top;
        this.bottom = bottom;
        this.wide = wide;
    }

    public static Ratio of(long whole) {
        return of(whole, 1);
    }

    public static Ratio of(long numerator, long denominator) {
        if (!fits(numerator) || !fits(denominator) || denominator == 0) {
            return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
        }
        if (denominator == 1) return new Ratio(numerator, 1, null);
        long common = gcd(Math.abs(numerator), Math.abs(denominator)) * Long.signum(denominator);
        return new Ratio(numerator / common, denominator / common, null);
    }

    public static Ratio of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) throw new TwiddleException("Cannot divide " + numerator + " by zero.");
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        BigInteger top = numerator.divide(common);
        BigInteger bottom = denominator.divide(common);
        int bits = Math.max(top.abs().bitLength(), bottom.bitLength());
        if (bits <= LONG_BITS) return new Ratio(top.longValue(), bottom.longValue(), null);
        if (bits <= MAX_BITS) return new Ratio(0, 0, new BigInteger[] {top, bottom});
        throw new TwiddleException(
                "An exact fraction needs " + bits + " bits, past the limit of " + MAX_BITS + ". Use simpler numbers.");
    }

    /**
     * A user's number. A decimal is taken as written: 0.1 is 1/10. A computed one, such as 1.0 / 3 or a random number,
     * becomes a simple fraction within a hundred millionth of it, which keeps denominators small.
     */
    public static Ratio from(@Nullable Object value, String what) {
        if (value instanceof Ratio ratio) return ratio;
        if (value instanceof Long whole) return of(whole);
        double number = Plain.number(value, what);
        if (number == Math.rint(number)) {
            return Math.abs(number) < EXACT_IN_DOUBLE
                    ? of((long) number)
                    : of(BigDecimal.valueOf(number).toBigInteger(), BigInteger.ONE);
        }
        BigDecimal decimal = value instanceof Float ? new BigDecimal(value.toString()) : BigDecimal.valueOf(number);
        return decimal.precision() <= TYPED_DIGITS
                ? of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()))
                : near(Math.abs(number)).times(of(decimal.signum()));
    }

    /** The first convergent of the continued fraction that is close enough. */
    private static Ratio near(double number) {
        if (number < TOLERANCE) return ZERO;
        double allowed = Math.max(TOLERANCE * Math.min(1, number), Math.ulp(number));
        long top = (long) number;
        long bottom = 1;
        long lastTop = 1;
        long lastBottom = 0;
        double rest = number - top;
        while (rest > 0 && Math.abs((double) top / bottom - number) > allowed) {
            long term = (long) (1 / rest);
            rest = 1 / rest - term;
            long nextTop = term * top + lastTop;
            long nextBottom = term * bottom + lastBottom;
            lastTop = top;
            lastBottom = bottom;
            top = nextTop;
            bottom = nextBottom;
        }
        return of(top, bottom);
    }

    private static boolean fits(long value) {
        return value > -(1L << LONG_BITS) && value < 1L << LONG_BITS;
    }

    private static long product(long a, long b) {
        long low = a * b;
        return Math.multiplyHigh(a, b) == low >> 63 && fits(low) ? low : OVERFLOW;
    }

    private static long gcd(long a, long b) {
        if (a == 0) return b;
        int twos = Long.numberOfTrailingZeros(a | b);
        a >>= Long.numberOfTrailingZeros(a);
        while (b != 0) {
            b >>= Long.numberOfTrailingZeros(b);
            long smaller = Math.min(a, b);
            b = Math.abs(a - b);
            a = smaller;
        }
        return a << twos;
    }

    public BigInteger numerator() {
        return wide == null ? BigInteger.valueOf(top) : wide[0];
    }

    public BigInteger denominator() {
        return wide == null ? BigInteger.valueOf(bottom) : wide[1];
    }

    /** Whether this has outgrown longs, which makes arithmetic on it many times slower. */
    public boolean isWide() {
        return wide != null;
    }

    public Ratio plus(Ratio other) {
        if (wide == null && other.wide == null) {
            if (bottom == other.bottom) return of(top + other.top, bottom);
            long left = product(top, other.bottom);
            long right = product(other.top, bottom);
            long below = product(bottom, other.bottom);
            if (left != OVERFLOW && right != OVERFLOW && below != OVERFLOW) return of(left + right, below);
        }
        return of(
                numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    public Ratio minus(Ratio other) {
        return plus(other.negated());
    }

    public Ratio negated() {
        return wide == null ? new Ratio(-top, bottom, null) : of(wide[0].negate(), wide[1]);
    }

    public Ratio times(Ratio other) {
        if (wide == null && other.wide == null) {
            long above = product(top, other.top);
            long below = product(bottom, other.bottom);
            if (above != OVERFLOW && below != OVERFLOW) return of(above, below);
        }
        return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
    }

    public Ratio over(Ratio other) {
        if (other.signum() == 0) throw new TwiddleException("Cannot divide " + this + " by zero.");
        return times(
                other.wide == null
                        ? new Ratio(other.bottom * other.signum(), Math.abs(other.top), null)
                        : of(other.wide[1], other.wide[0]));
    }

    public Ratio min(Ratio other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public Ratio max(Ratio other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public long floor() {
        if (wide == null) return Math.floorDiv(top, bottom);
        BigInteger whole = wide[0].subtract(wide[0].mod(wide[1])).divide(wide[1]);
        if (whole.bitLength() > LONG_BITS) throw new TwiddleException(this + " is too large to count to.");
        return whole.longValue();
    }

    public long ceil() {
        return -negated().floor();
    }

    public int signum() {
        return wide == null ? Long.signum(top) : wide[0].signum();
    }

    @Override
    public int compareTo(Ratio other) {
        if (wide != null || other.wide != null) {
            return numerator()
                    .multiply(other.denominator())
                    .compareTo(other.numerator().multiply(denominator()));
        }
        int high = Long.compare(Math.multiplyHigh(top, other.bottom), Math.multiplyHigh(other.top, bottom));
        return high != 0 ? high : Long.compareUnsigned(top * other.bottom, other.top * bottom);
    }

    @Override
    public double doubleValue() {
        if (wide == null && Math.abs(top) <= EXACT_IN_DOUBLE && bottom <= EXACT_IN_DOUBLE) return (double) top / bottom;
        return new BigDecimal(numerator())
                .divide(new BigDecimal(denominator()), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public long longValue() {
        return wide == null ? top / bottom : wide[0].divide(wide[1]).longValue();
    }

    @Override
    public int intValue() {
        return (int) longValue();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ratio ratio
                && top == ratio.top
                && bottom == ratio.bottom
                && Arrays.equals(wide, ratio.wide);
    }

    @Override
    public int hashCode() {
        return 8191 * Long.hashCode(top) + Long.hashCode(bottom) + Arrays.hashCode(wide);
    }

    @Override
    public String toString() {
        return denominator().equals(BigInteger.ONE) ? numerator().toString() : numerator() + "/" + denominator();
    }
}
