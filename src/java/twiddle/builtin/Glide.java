package twiddle.builtin;

/** A level that follows its parameter in a few milliseconds, and starts at it. */
final class Glide {
    private static final double HERTZ = 30;

    private final double step;
    private double value = Double.NaN;

    Glide(double rate) {
        step = EchoLine.coefficient(HERTZ, rate);
    }

    double towards(double target) {
        value = Math.abs(target - value) > 1e-9 ? value + (target - value) * step : target;
        return value;
    }
}
