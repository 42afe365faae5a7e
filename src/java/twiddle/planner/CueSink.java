package twiddle.planner;

import java.util.List;
import java.util.Map;
import twiddle.engine.Cue;
import twiddle.pattern.Hap;

/** Turns what a pattern says to one target into cues. */
public interface CueSink {
    void cues(Hap hap, Window window, List<Cue> out);

    /** For a note with values of its own for some parameters, which are set on its first frame. */
    default void cues(Hap hap, Map<ParamSink, Object> locks, Window window, List<Cue> out) {
        if (hap.hasOnset() && hap.controls().velocity() > 0)
            locks.forEach((parameter, value) -> parameter.cues(hap.withValue(value), window, out));
        cues(hap, window, out);
    }
}
