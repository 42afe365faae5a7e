package twiddle.sweep.spark;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.sweep.Plan;
import twiddle.sweep.Wire;

/**
 * The Spark driver that {@link SparkSweep} starts: {@code DIR}, with the job on stdin. On stdout it says how it goes,
 * a line at a time, each starting with one of the words below. Spark's own log is on stderr.
 */
final class Driver {
    static final String PROGRESS = "progress ";
    static final String NOTICE = "notice ";
    static final String ERROR = "error ";

    private Driver() {}

    public static void main(String[] arguments) throws IOException {
        PrintStream parent = System.out;
        System.setOut(System.err);
        DataInputStream in = new DataInputStream(System.in);
        Object job = Wire.value(in.readNBytes(in.readInt()));
        Thread.ofPlatform().daemon().start(Driver::endWithParent);
        Notices.displayWith(text -> parent.println(NOTICE + text.replace('\n', ' ')));
        try {
            Submit.run(
                    new Plan(job),
                    Path.of(arguments[0]),
                    (done, total) -> parent.println(PROGRESS + done + " " + total));
        } catch (RuntimeException | LinkageError e) {
            parent.println(ERROR + TwiddleException.describe(e).replace('\n', ' '));
            System.exit(1);
        }
        System.exit(0);
    }

    /** By way of Spark's shutdown hook, which gives the executors back. */
    private static void endWithParent() {
        ChildJvm.awaitParentsEnd();
        System.exit(1);
    }
}
