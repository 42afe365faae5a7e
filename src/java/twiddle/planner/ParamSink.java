package twiddle.planner;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.engine.Knob;
import twiddle.param.Scale;
import twiddle.pattern.Hap;
import twiddle.pattern.Pattern;
import twiddle.pattern.Span;

/** Automates one parameter. */
public final class ParamSink implements CueSink {
    private final List<Knob.Reach> reaches;
    private final Scale scale;
    private final Knob knob;

    public ParamSink(List<Knob.Reach> reaches, Scale scale) {
        this.reaches = List.copyOf(reaches);
        this.scale = scale;
        knob = new Knob(reaches);
    }

    /** The normalized value that an automating pattern has at a bar, unless it rests there. */
    public static Optional<Double> valueAt(Pattern pattern, Ratio bar, Scale scale) {
        return pattern.query(new Span(bar, bar.plus(Ratio.of(1, 1024)))).stream()
                .filter(hap -> hap.part().begin().equals(bar))
                .map(hap -> HapLevels.at(HapLevels.curve(hap.value(), scale::normalize), bar.doubleValue()))
                .reduce((_, later) -> later);
    }

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        HapLevels.of(hap, window, scale::normalize, new HapLevels.Points() {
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
        return other instanceof ParamSink sink && reaches.equals(sink.reaches) && scale.equals(sink.scale);
    }

    @Override
    public int hashCode() {
        return reaches.hashCode();
    }
}
