package twiddle.sweep.spark;

import java.nio.file.Path;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.sweep.SweepJob;
import twiddle.sweep.SweepRun;
import twiddle.sweep.results.ResultsTable;

/** The main class for spark-submit. Its one argument is an EDN file that holds a sweep's job. */
public final class Submit {
    private Submit() {}

    public static void main(String[] arguments) {
        try {
            if (arguments.length != 1) throw new TwiddleException("Give one argument: the EDN file of a sweep's job.");
            SweepJob sweep = new SweepJob(arguments[0]);
            Path dir = sweep.dir().orElseThrow(() -> new TwiddleException("Under spark-submit, the job needs a :dir."));
            try (Progress progress = sweep.progress()) {
                System.out.println(run(sweep, dir, progress).size() + " rows are in " + sweep.folderIn(dir));
            }
        } catch (TwiddleException e) {
            System.err.println("twiddle: " + e.getMessage());
            System.exit(1);
        }
    }

    static ResultsTable run(SweepJob sweep, Path dir, Progress progress) {
        try (SparkRunnerSource cluster = new SparkRunnerSource(sweep)) {
            return SweepRun.run(sweep, dir, cluster, progress);
        }
    }
}
