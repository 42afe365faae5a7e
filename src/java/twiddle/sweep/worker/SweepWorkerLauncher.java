package twiddle.sweep.worker;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import twiddle.analysis.Features;
import twiddle.base.ChildJvm;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;

/** Starts a {@link SweepWorkerMain} with the options and environment that make its renders repeatable and quick. */
final class SweepWorkerLauncher {
    /** Every allocation starts as zeros, so a plugin that reads memory it never wrote finds no trace of other points. */
    private static final String CLEAN_MALLOC = "glibc.malloc.tcache_count=0:glibc.malloc.perturb=255";

    /**
     * A small young generation keeps memory flat. The host's time limit is lifted, since the parent applies :timeout. Most of
     * the code runs once for each point, and is compiled early. A new compiler thread would be taken for one that a plugin
     * has left running.
     */
    private static final List<String> OPTIONS = List.of(
            "-Xms24m",
            "-Xmn8m",
            "-XX:CompileThresholdScaling=0.3",
            "-XX:-UseDynamicNumberOfCompilerThreads",
            "-Dtwiddle.pluginTimeout=2000000000");

    private SweepWorkerLauncher() {}

    static ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> start(WorkerSettings settings) {
        ProcessBuilder command = ChildJvm.command(SweepWorkerMain.class, options(settings), List.of())
                .directory(settings.folder().toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.command().addAll(0, List.of("nice", "-n", Integer.toString(settings.nice())));
        command.environment().merge("GLIBC_TUNABLES", CLEAN_MALLOC, (theirs, ours) -> theirs + ":" + ours);
        return configure(
                new ChildProcess<>(command, SweepWorkerMain.Order.class, SweepWorkerMain.Answer.class), settings);
    }

    static ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> configure(
            ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> child, WorkerSettings settings) {
        try {
            child.send(new SweepWorkerMain.Configure(settings));
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
        return child;
    }

    static List<String> options(WorkerSettings settings) {
        List<String> options = new ArrayList<>(OPTIONS);
        // With no analysis to do, the optimizing compiler would use more processor time than it saves.
        if (Features.of(settings.features()).areLevelsOnly()) options.add("-XX:TieredStopAtLevel=1");
        // Under spark-submit, twiddle's jars are not on the JVM's own class path, but in a loader of Spark's.
        if (SweepWorkerMain.class.getClassLoader() instanceof URLClassLoader loader) {
            options.addAll(List.of("-cp", classPathOf(loader)));
        }
        return options;
    }

    private static String classPathOf(URLClassLoader loader) {
        List<String> entries = new ArrayList<>();
        try {
            for (URL url : loader.getURLs()) entries.add(Path.of(url.toURI()).toString());
        } catch (URISyntaxException e) {
            throw new TwiddleException("Cannot find twiddle's jars for a worker: " + e.getMessage(), e);
        }
        return String.join(File.pathSeparator, entries);
    }
}
