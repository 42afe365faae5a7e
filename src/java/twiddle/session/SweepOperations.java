package twiddle.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.render.Job;
import twiddle.sweep.AxisSensitivity;
import twiddle.sweep.SweepJob;
import twiddle.sweep.SweepRun;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.results.ShardMerger;
import twiddle.sweep.spark.SparkSweep;

/** Sweeps, here or on Spark. They need no session and touch none. A job is a map, or the name of an EDN file. */
public final class SweepOperations {
    private SweepOperations() {}

    public static ResultsTable run(@Nullable Object job) {
        SweepJob sweep = new SweepJob(job);
        return sweep.options().has("spark") ? SparkSweep.run(sweep) : SweepRun.run(sweep);
    }

    /** Sweeps the job, and ranks its axes by how much they move the feature. */
    public static List<AxisSensitivity> sensitivity(@Nullable Object job, Object feature) {
        Map<Object, Object> sweep = AxisSensitivity.sweepFor(SweepJob.keyed(Job.read(job), "A sweep"), feature);
        return AxisSensitivity.rank(run(sweep), feature);
    }

    /** Merges the shards in one folder and in any others into the first. */
    public static ResultsTable merge(List<?> folders) {
        List<Path> all = folders.stream()
                .map(name -> UserFiles.path(Plain.string(name, "A folder")))
                .toList();
        return ShardMerger.merge(all.getFirst(), all.subList(1, all.size()));
    }
}
