package twiddle.planner;

import java.util.function.ToDoubleFunction;
import twiddle.base.TwiddleException;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;

/** Reads haps as normalized values over time: a step at its onset, a curve on the timeline's grid. */
final class Levels {
    interface Points {
        void add(long frame, double normalized, boolean onCurve);
    }

    private Levels() {}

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
        for (long frame = Math.ceilDiv(from, window.grid()) * window.grid(); frame < end; frame += window.grid()) {
            out.add(
                    frame,
                    at(curve, Math.max(begin, Math.min(last, window.timeline().barAt(frame)))),
                    true);
        }
    }

    /** Any value of a pattern as a curve of normalized values. */
    static Curve curve(Object value, ToDoubleFunction<Object> scale) {
        if (value instanceof Curve curve) return curve;
        if (value instanceof Between between) {
            Curve low = curve(between.low(), scale);
            Curve high = curve(between.high(), scale);
            Curve position = between.position();
            return bar -> {
                double from = low.at(bar);
                return from + (high.at(bar) - from) * position.at(bar);
            };
        }
        double normalized = scale.applyAsDouble(value);
        return _ -> normalized;
    }

    static double at(Curve curve, double bar) {
        double value = curve.at(bar);
        if (Double.isNaN(value)) throw new TwiddleException("The signal is NaN at bar " + bar + ".");
        return Math.max(0, Math.min(1, value));
    }
}
