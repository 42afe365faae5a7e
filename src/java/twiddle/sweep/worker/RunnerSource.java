package twiddle.sweep.worker;

import java.time.Duration;
import twiddle.sweep.SweepJob;

/** Where a sweep's runners come from. */
public interface RunnerSource {
    RequestRunner open(WorkerSettings settings);

    /** How many runners it can keep busy now. */
    int width();

    /** Tells it for how long the sweep is likely to go on. */
    default void expect(double seconds) {}

    /**
     * How long a batch should take: much longer than a round trip to the runner, but short enough for progress to
     * show.
     */
    default Duration batchTime() {
        return Duration.ofMillis(250);
    }

    /** This machine: a process for each worker, or this process if the job has code that is only here. */
    static RunnerSource local(SweepJob sweep) {
        if (!sweep.rendersHere()) return new LocalWorkers(sweep);
        int workers = sweep.workers(Runtime.getRuntime().availableProcessors());
        // Instances of a native plugin that run at once in one process share its statics.
        boolean alone = sweep.plugins.stream().anyMatch(plugin -> plugin.type() == null);
        return new RunnerSource() {
            @Override
            public RequestRunner open(WorkerSettings settings) {

                PointRenderer renderer = new PointRenderer(settings, sweep.plugins, () -> {});
                return (requests, replies) -> {
                    SweepSystemCalls.lowerThreadPriority(settings.nice());
                    for (WorkerRequest request : requests) replies.accept(renderer.answer(request));
                };
            }

            @Override
            public int width() {
                return alone ? 1 : workers;
            }
        };
    }
}
