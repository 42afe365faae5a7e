package twiddle.engine;

import java.util.List;

/** All that the patterns will do in the near future. A new plan replaces the old one whole. */
public final class Plan {
    final Clock clock;
    final Lane[] lanes;

    public Plan(Clock clock, List<Lane> lanes) {
        this.clock = clock;
        this.lanes = lanes.toArray(Lane[]::new);
    }
}
