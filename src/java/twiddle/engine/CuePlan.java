package twiddle.engine;

import java.util.List;

/** All that the patterns will do in the near future. A new plan replaces the old one whole. */
public final class CuePlan {
    final Clock clock;
    final CueSequence[] sequences;

    public CuePlan(Clock clock, List<CueSequence> lanes) {
        this.clock = clock;
        this.sequences = lanes.toArray(CueSequence[]::new);
    }
}
