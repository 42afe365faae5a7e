package twiddle.sweep;

import java.time.Duration;

/** Where a sweep's runners come from. */
public interface Backend {
    Runner open(Recipe recipe);

    /** How many runners it can keep busy now. */
    int width();

    /** How long a batch should take: long beside a round trip, and short beside a user's patience. */
    default Duration batchTime() {
        return Duration.ofMillis(250);
    }

    /** This machine: a process for each worker, or this process if the job has code that is only here. */
    static Backend local(Plan plan) {
        int workers = plan.workers(Runtime.getRuntime().availableProcessors());
        boolean here = plan.rendersHere();
        // Instances of a VST3 plugin that run at once in one process share its statics.
        boolean alone = here && plan.plugins.stream().anyMatch(plugin -> plugin.type() == null);
        return new Backend() {
            @Override
            public Runner open(Recipe recipe) {
                if (!here) return new WorkerRunner(recipe);
                Studio studio = new Studio(recipe, plan.plugins, () -> {});
                return (requests, replies) -> {
                    Libc.lowerThreadPriority(recipe.nice());
                    for (Request request : requests) replies.accept(studio.answer(request));
                };
            }

            @Override
            public int width() {
                return alone ? 1 : workers;
            }
        };
    }
}
