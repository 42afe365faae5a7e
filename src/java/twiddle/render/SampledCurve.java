package twiddle.render;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.planner.ParamSink;
import twiddle.planner.Part;

/**
 * A parameter's values from an array, joined by straight lines. After the last it stays there.
 *
 * @param perSecond absent where the first is at the start of the music and the last at its end
 */
@SuppressWarnings("ArrayRecordComponent")
public record SampledCurve(Object parameter, double[] values, OptionalDouble perSecond, boolean normalized) {
    private static final double FEWEST_PER_SECOND = 0.001;

    /** A list would be a pattern, so one goes in a map as its :values. */
    static boolean isOne(Object given) {
        return given instanceof float[]
                || given instanceof double[]
                || (given instanceof Map<?, ?> map
                        && (map.containsKey("values") || map.containsKey(new Key("values"))));
    }

    static SampledCurve of(Object parameter, Object given) {
        String what = "the curve of " + Plain.show(parameter);
        Options options = new Options(
                given instanceof Map ? given : Map.of("values", given), what, "values", "per-second", "normalized?");
        double[] values = NumberArrays.doubles(options.require("values"), "The curve of " + Plain.show(parameter));
        if (values.length == 0) throw new TwiddleException("There are no values in " + what + ".");
        OptionalDouble perSecond = options.has("per-second")
                ? OptionalDouble.of(options.number("per-second", 0, FEWEST_PER_SECOND, Job.MAX_RATE))
                : OptionalDouble.empty();
        return new SampledCurve(parameter, values, perSecond, options.flag("normalized?", false));
    }

    Object first() {
        return setting(values[0]);
    }

    private Object setting(double value) {
        return normalized ? new Norm(Plain.number(value, "A normalized value", 0, 1)) : (Object) value;
    }

    /** Throws if a value is out of the parameter's range. */
    Part part(ParamSink sink, int rate, long frames) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double _ = sink.normalize(setting(range.getMin())) + sink.normalize(setting(range.getMax()));
        double perFrame = perSecond.isPresent() ? perSecond.getAsDouble() / rate : (values.length - 1.0) / frames;
        return (window, out) -> {
            long first = Math.ceilDiv(Math.max(0, window.from()), window.grid()) * window.grid();
            double[] positions = LongStream.iterate(first, frame -> frame < window.to(), frame -> frame + window.grid())
                    .mapToDouble(frame -> sink.normalize(setting(at(frame * perFrame))))
                    .toArray();
            if (positions.length > 0) out.add(sink.glide(first, window.grid(), positions));
        };
    }

    private double at(double index) {
        if (index >= values.length - 1) return values[values.length - 1];
        double before = values[(int) index];
        double after = values[(int) index + 1];
        return Math.clamp(before + (index % 1) * (after - before), Math.min(before, after), Math.max(before, after));
    }
}
