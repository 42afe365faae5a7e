package twiddle.pattern.functions;

import twiddle.data.Ratio;
import twiddle.pattern.Query;

/** Randomness as a function of a seed and a time. Saved sets depend on these numbers, so they must never change. */
public final class Chance {
    // Each use has its own stream: otherwise degrade would drop exactly the low values of noise.
    static final long NOISE = 1;
    static final long DRIFT = 2;
    static final long DEGRADE = 3;
    static final long SOMETIMES = 4;
    static final long CHOOSE = 5;
    static final long WHOLE = 6;

    /** The first of the streams that mini-notation gives out, one to each ? and |. */
    public static final long NOTATION = 100;

    private Chance() {}

    /** From 0 up to but not including 1. */
    static double at(long seed, double bar) {
        // Adding zero turns -0.0 into 0.0.
        return (mix(seed, Double.doubleToLongBits(bar + 0.0)) >>> 11) * 0x1p-53;
    }

    static double at(Query query, long stream, Ratio time) {
        return at(mix(query.seed(), stream), time.doubleValue());
    }

    public static long mix(long a, long b) {
        return scramble(scramble(a) ^ b);
    }

    /** One step of SplitMix64. */
    private static long scramble(long state) {
        long x = state + 0x9E3779B97F4A7C15L;
        x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
    }
}
