package twiddle.sweep.spark;

import java.nio.file.Path;
import twiddle.base.TwiddleException;
import twiddle.sweep.Plan;
import twiddle.sweep.Progress;
import twiddle.sweep.Results;
import twiddle.sweep.Sweep;

/** The main class for spark-submit. Its one argument is an EDN file that holds a sweep's job. */
public final class Submit {
    private Submit() {}

    public static void main(String[] arguments) {
        try {
            if (arguments.length != 1) throw new TwiddleException("Give one argument: the EDN file of a sweep's job.");
            Plan plan = new Plan(arguments[0]);
            Path dir = plan.dir().orElseThrow(() -> new TwiddleException("Under spark-submit, the job needs a :dir."));
            try (Progress progress = Progress.of(plan)) {
                System.out.println(run(plan, dir, progress).size() + " rows are in " + plan.folderIn(dir));
            }
        } catch (TwiddleException e) {
            System.err.println("twiddle: " + e.getMessage());
            System.exit(1);
        }
    }

    static Results run(Plan plan, Path dir, Progress progress) {
        try (Cluster cluster = new Cluster(plan)) {
            return Sweep.run(plan, dir, cluster, progress);
        }
    }
}
