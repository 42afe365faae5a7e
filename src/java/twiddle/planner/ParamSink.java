package twiddle.planner;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.engine.Knob;
import twiddle.param.Scale;
import twiddle.pattern.Hap;
import twiddle.pattern.Lengths;
import twiddle.pattern.Pattern;
import twiddle.pattern.Span;

/** Automates one parameter. */
public final class ParamSink implements CueSink {
    private final List<Knob.Reach> reaches;
    private final Scale scale;
    private final Knob knob;

    /** Whether each note can have a value of its own. */
    final boolean perNote;

    public ParamSink(List<Knob.Reach> reaches, Scale scale) {
        this(reaches, scale, false);
    }

    public ParamSink(List<Knob.Reach> reaches, Scale scale, boolean perNote) {
        this.perNote = perNote;
        this.reaches = List.copyOf(reaches);
        this.scale = scale;
        knob = new Knob(reaches);
    }

    /** The normalized value that an automating pattern has at a bar, unless it rests there. */
    public static Optional<Double> valueAt(Pattern pattern, Ratio bar, Scale scale) {
        return pattern.query(new Span(bar, bar.plus(Ratio.of(1, 1024)))).stream()
                .filter(hap -> hap.part().begin().equals(bar))
                .map(hap ->
                        HapLevels.at(HapLevels.curve(hap.value(), value -> normalize(scale, value)), bar.doubleValue()))
                .reduce((_, later) -> later);
    }

    /** Text that the plugin does not know may be Tidal's for a length or a truth. */
    public double normalize(Object value) {
        return normalize(scale, value);
    }

    private static double normalize(Scale scale, Object value) {
        try {
            return scale.normalize(value);
        } catch (TwiddleException e) {
            if (!(value instanceof String text)) throw e;
            Object meant = text.equals("f") ? (Object) false : Lengths.unlessAName(text);
            if (meant instanceof String) throw e;
            return scale.normalize(meant);
        }
    }

    int id() {
        return reaches.getFirst().id();
    }

    double real(Object value, Ratio bar) {
        return scale.denormalize(normalizedAt(value, bar));
    }

    double normalizedAt(Object value, Ratio bar) {
        return HapLevels.at(HapLevels.curve(value, this::normalize), bar.doubleValue());
    }

    public Cue glide(long frame, int grid, double[] normalized) {
        return new Cue.Glide(frame, knob, grid, normalized);
    }

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        HapLevels.of(hap, window, this::normalize, new HapLevels.Points() {
            @Override
            public void add(long frame, double normalized, boolean onCurve) {
                out.add(new Cue.Turn(frame, knob, normalized, onCurve));
            }

            @Override
            public void addAll(long frame, int grid, double[] normalized) {
                out.add(new Cue.Glide(frame, knob, grid, normalized));
            }
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParamSink sink
                && reaches.equals(sink.reaches)
                && scale.equals(sink.scale)
                && perNote == sink.perNote;
    }

    @Override
    public int hashCode() {
        return reaches.hashCode();
    }
}
