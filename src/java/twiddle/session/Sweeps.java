package twiddle.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.render.Job;
import twiddle.sweep.Plan;
import twiddle.sweep.Results;
import twiddle.sweep.Sensitivity;
import twiddle.sweep.Shards;
import twiddle.sweep.Sweep;
import twiddle.sweep.spark.SparkSweep;

/** Sweeps, here or on Spark. They need no session and touch none. A job is a map, or the name of an EDN file. */
public final class Sweeps {
    private Sweeps() {}

    public static Results run(@Nullable Object job) {
        Plan plan = new Plan(job);
        return plan.options().has("spark") ? SparkSweep.run(plan) : Sweep.run(plan);
    }

    /** Sweeps the job, and ranks its axes by how much they move the feature. */
    public static List<Sensitivity> sensitivity(@Nullable Object job, Object feature) {
        Map<Object, Object> sweep = Sensitivity.sweepFor(Plan.keyed(Job.read(job), "A sweep"), feature);
        return Sensitivity.rank(run(sweep), feature);
    }

    /** Merges the shards in one folder and in any others into the first. */
    public static Results merge(List<?> folders) {
        List<Path> all = folders.stream()
                .map(name -> UserFiles.path(Plain.string(name, "A folder")))
                .toList();
        return Shards.merge(all.getFirst(), all.subList(1, all.size()));
    }
}
