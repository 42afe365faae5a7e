package twiddle.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the patterns will do in the near future. A new plan replaces the old one whole. */
public final class CuePlan {
    final Clock clock;
    final CueSequence[] sequences;
    /** Up to which every sequence is complete. */
    final long horizon;
    /** The {@link Handover#jumps} that it allows for. */
    final int jumps;

    private final @Nullable Loop loop;

    /** What is played after a jump to the start of an outside clock's loop, planned from the tick {@code from}. */
    public record Loop(long from, CuePlan plan) {}

    public CuePlan(Clock clock, List<CueSequence> sequences) {
        this(clock, sequences, 0, null);
    }

    public CuePlan(Clock clock, List<CueSequence> sequences, int jumps, @Nullable Loop loop) {
        this.clock = clock;
        this.sequences = sequences.toArray(CueSequence[]::new);
        this.jumps = jumps;
        this.loop = loop;
        horizon = sequences.stream().mapToLong(CueSequence::horizon).min().orElse(Long.MAX_VALUE);
    }

    public boolean allowsFor(int jumpsNow) {
        return jumps == jumpsNow;
    }

    /** What it has ready for a jump to a tick, if that is the first since it was made. Both threads go by this. */
    public @Nullable CuePlan afterJump(int jumpsNow, long tick) {
        boolean ready = loop != null && Handover.isNext(jumps, jumpsNow) && OutsideClock.isSamePlace(loop.from, tick);
        return ready && loop != null ? loop.plan : null;
    }
}
