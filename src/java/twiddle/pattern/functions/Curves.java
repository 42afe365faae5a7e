package twiddle.pattern.functions;

import java.util.function.DoubleUnaryOperator;
import twiddle.data.Plain;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.HapValues;

/** The shapes of signals. */
public final class Curves {
    static final Curve SINE = bar -> 0.5 + 0.5 * Math.sin(2 * Math.PI * (bar - Math.floor(bar)));
    static final Curve TRIANGLE = bar -> 1 - Math.abs(2 * (bar - Math.floor(bar)) - 1);

    private Curves() {}

    public record Level(double level) implements Curve {
        @Override
        public double at(double bar) {
            return level;
        }
    }

    /** Rises once and stays up, so a time rounded just past either end cannot wrap round to the other. */
    record Rise(double begin, double length) implements Curve {
        @Override
        public double at(double bar) {
            return Math.clamp((bar - begin) / length, 0.0, 1.0);
        }
    }

    record Switch(double time) implements Curve {
        @Override
        public double at(double bar) {
            return bar < time ? 0 : 1;
        }
    }

    record Noise(long seed) implements Curve {
        @Override
        public double at(double bar) {
            return Chance.at(seed, bar);
        }
    }

    /** Eases from one random level to the next in each cycle. */
    record Drift(long seed) implements Curve {
        @Override
        public double at(double bar) {
            double cycle = Math.floor(bar);
            double x = bar - cycle;
            double from = Chance.at(seed, cycle);
            return from + (Chance.at(seed, cycle + 1) - from) * x * x * (3 - 2 * x);
        }
    }

    record Custom(DoubleUnaryOperator function) implements Curve {
        @Override
        public double at(double bar) {
            double value = function.applyAsDouble(bar);
            if (!Double.isFinite(value)) throw Plain.expected("The value of a signal", "a finite number", value);
            return Math.clamp(value, 0.0, 1.0);
        }
    }

    record Scaled(Curve curve, double factor) implements Curve {
        @Override
        public double at(double bar) {
            return curve.at(bar) * factor;
        }
    }

    /** The place between two levels in dB, as the square root of the amplitude moves evenly from one to the other. */
    record Fade(Curve progress, double fromDb, double toDb) implements Curve {
        @Override
        public double at(double bar) {
            double done = progress.at(bar);
            if (done <= 0 || done >= 1 || fromDb == toDb) return done;
            double root = Math.pow(10, fromDb / 40) * (1 - done) + Math.pow(10, toDb / 40) * done;
            return Math.clamp((40 * Math.log10(root) - fromDb) / (toDb - fromDb), 0.0, 1.0);
        }
    }

    /** Numbers from 0 to 1, used as a position. */
    record Position(Between value) implements Curve {
        @Override
        public double at(double bar) {
            return Math.clamp(HapValues.numberAt(value, bar, Signals.POSITION), 0.0, 1.0);
        }
    }

    private record Retimed(Curve curve, double rate, double offset) implements Curve {
        @Override
        public double at(double bar) {
            return curve.at(bar * rate + offset);
        }
    }

    /** Whether it runs backwards in time. */
    public static boolean isReversed(Curve curve) {
        return switch (curve) {
            case Retimed retimed -> (retimed.rate < 0) != isReversed(retimed.curve);
            case Scaled scaled -> isReversed(scaled.curve);
            case Fade fade -> isReversed(fade.progress);
            case Position position -> isReversed(position.value.position());
            default -> false;
        };
    }

    /** The curve read at {@code bar * rate + offset}. Any number of these costs as much as one. */
    static Curve retimed(Curve curve, double rate, double offset) {
        return switch (curve) {
            case Level _ -> curve;
            case Retimed inner -> new Retimed(inner.curve, inner.rate * rate, inner.rate * offset + inner.offset);
            default -> new Retimed(curve, rate, offset);
        };
    }
}
