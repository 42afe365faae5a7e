package twiddle.planner;

import java.util.List;
import twiddle.engine.Cue;
import twiddle.pattern.Hap;

/** Turns what a pattern says to one target into cues. */
public interface CueSink {
    void cues(Hap hap, Window window, List<Cue> out);
}
