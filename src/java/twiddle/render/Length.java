package twiddle.render;

import java.util.Map;
import java.util.Optional;
import twiddle.set.LiveSet;
import twiddle.set.Timing;

/** How long a job is, found without loading a plugin. */
public final class Length {
    private Length() {}

    /** With its :tail, unless that is :auto. {@code live} is the timing of the set that a job with no :chain plays. */
    public static double seconds(Job job, Timing live) {
        RenderSource source = job.chain()
                .map(chain -> Chains.piece(job, chain, Inputs.streamed()))
                .orElseGet(() -> RenderSource.ofSet(
                        LiveSet.EMPTY.edit(editor -> editor.timing = live), Map.of(), Optional.empty()));
        Schedule schedule = Schedule.of(job, source);
        return (double) schedule.frames() / schedule.rate() + job.tail().orElse(0);
    }
}
