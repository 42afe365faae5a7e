package twiddle.planner;

import java.util.function.ToDoubleFunction;
import twiddle.base.TwiddleException;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;

/** Reads haps as normalized values over time: a step at its onset, a curve on the timeline's grid. */
final class HapLevels {
    interface Points {
        void add(long frame, double normalized, boolean onCurve);

        /** Points of a curve, {@code grid} frames apart. */
        default void addAll(long frame, int grid, double[] normalized) {
            for (int i = 0; i < normalized.length; i++) add(frame + (long) i * grid, normalized[i], true);
        }
    }

    private record Fixed(double normalized) implements Curve {
        @Override
        public double at(double bar) {
            return normalized;
        }
    }

    private HapLevels() {}

    /** A part that starts in the middle of a step takes that step's value at once. */
    static void of(Hap hap, Window window, ToDoubleFunction<Object> scale, Points out) {
        Span whole = hap.whole();
        boolean opensPart = hap.part().begin().equals(window.start());
        if (whole == null) {
            sample(curve(hap.value(), scale), hap.part(), opensPart, window, out);
        } else if (hap.hasOnset() || opensPart) {
            long frame = window.frameAt(hap.part().begin());
            if (window.holds(frame))
                out.add(frame, at(curve(hap.value(), scale), whole.begin().doubleValue()), false);
        }
    }

    /** The grid points in a span, and with {@code fromItsStart} also its first frame. */
    static void sample(Curve curve, Span span, boolean fromItsStart, Window window, Points out) {
        double begin = span.begin().doubleValue();
        double last = Math.nextDown(span.end().doubleValue());
        long first = window.frameAt(span.begin());
        long end = Math.min(window.to(), window.frameAt(span.end()));
        if (fromItsStart && window.holds(first)) out.add(first, at(curve, begin), false);
        long from = Math.max(window.from(), fromItsStart ? first + 1 : first);
        int grid = window.grid();
        long frame = Math.ceilDiv(from, grid) * grid;
        if (frame >= end) return;
        double[] points = window.timeline().barsAt(frame, grid, (int) Math.ceilDiv(end - frame, grid));
        for (int i = 0; i < points.length; i++) {
            double bar = points[i];
            points[i] = at(curve, bar < begin ? begin : bar > last ? last : bar);
        }
        out.addAll(frame, grid, points);
    }

    /** Any value of a pattern as a curve of normalized values. */
    static Curve curve(Object value, ToDoubleFunction<Object> scale) {
        if (value instanceof Curve curve) return curve;
        if (value instanceof Between between) {
            Curve low = curve(between.low(), scale);
            Curve high = curve(between.high(), scale);
            Curve position = between.position();
            if (low instanceof Fixed(double from) && high instanceof Fixed(double to)) {
                return bar -> from + (to - from) * position.at(bar);
            }
            return bar -> {
                double from = low.at(bar);
                return from + (high.at(bar) - from) * position.at(bar);
            };
        }
        return new Fixed(scale.applyAsDouble(value));
    }

    static double at(Curve curve, double bar) {
        double value = curve.at(bar);
        if (value > 0 && value < 1) return value;
        if (Double.isNaN(value)) throw new TwiddleException("The signal is NaN at bar " + bar + ".");
        return value > 0 ? 1 : 0;
    }
}
