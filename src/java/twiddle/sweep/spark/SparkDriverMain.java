package twiddle.sweep.spark;

import java.io.IOException;
import java.nio.file.Path;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;
import twiddle.sweep.SweepJob;

/** The child process in which {@link SparkSweep} runs Spark's driver. Spark's own log is on stderr. */
final class SparkDriverMain {
    record Assignment(Object job, Path dir) {}

    sealed interface Report {}

    record RowsDone(long done, long total) implements Report {}

    record Notice(String text) implements Report {}

    record Failed(String reason) implements Report {}

    private SparkDriverMain() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new ParentConnection<>(Assignment.class, Report.class);
        // An ordinary exit runs Spark's shutdown hook, which gives the executors back.
        parent.onParentsEnd(() -> System.exit(1));
        parent.pulse();
        Assignment assignment = parent.receive();
        Notices.displayWith(text -> parent.send(new Notice(text)));
        try {
            Submit.run(
                    new SweepJob(assignment.job),
                    assignment.dir,
                    (done, total) -> parent.send(new RowsDone(done, total)));
        } catch (RuntimeException | LinkageError e) {
            parent.send(new Failed(TwiddleException.describe(e)));
            System.exit(1);
        }
        System.exit(0);
    }
}
