package twiddle.sweep.spark;

import java.nio.file.Path;
import twiddle.base.TwiddleException;
import twiddle.sweep.SweepJob;
import twiddle.sweep.SweepProgress;
import twiddle.sweep.SweepRun;
import twiddle.sweep.results.ResultsTable;

/** The main class for spark-submit. Its one argument is an EDN file that holds a sweep's job. */
public final class Submit {
    private Submit() {}

    public static void main(String[] arguments) {
        try {
            if (arguments.length != 1) throw new TwiddleException("Give one argument: the EDN file of a sweep's job.");
            SweepJob plan = new SweepJob(arguments[0]);
            Path dir = plan.dir().orElseThrow(() -> new TwiddleException("Under spark-submit, the job needs a :dir."));
            try (SweepProgress progress = SweepProgress.of(plan)) {
                System.out.println(run(plan, dir, progress).size() + " rows are in " + plan.folderIn(dir));
            }
        } catch (TwiddleException e) {
            System.err.println("twiddle: " + e.getMessage());
            System.exit(1);
        }
    }

    static ResultsTable run(SweepJob plan, Path dir, SweepProgress progress) {
        try (SparkRunnerSource cluster = new SparkRunnerSource(plan)) {
            return SweepRun.run(plan, dir, cluster, progress);
        }
    }
}
