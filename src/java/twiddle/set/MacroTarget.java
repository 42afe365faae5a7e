package twiddle.set;

import twiddle.data.Options;

/** One parameter that a macro moves from {@code min} to {@code max}, as its own value to the power of {@code curve}. */
public record MacroTarget(Address target, Object min, Object max, double curve) {
    /** Reads the option :curve. */
    public static double curve(Options options) {
        return options.number("curve", 1, 0.01, 100);
    }
}
