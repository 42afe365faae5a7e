package twiddle.sweep.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.ChildJvm;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;
import twiddle.data.Options;
import twiddle.sweep.SweepJob;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.results.SweepFolder;

/** Runs a job with :spark in a {@link SparkDriverMain} process, which keeps Spark's jars and threads away from live play. */
public final class SparkSweep {
    /** What Spark's own launcher opens of the JDK. */
    private static final List<String> OPENED = List.of(
            "java.lang",
            "java.lang.invoke",
            "java.lang.reflect",
            "java.io",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "jdk.internal.ref",
            "sun.nio.ch",
            "sun.nio.cs",
            "sun.util.calendar");

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    /** A cluster may keep a job waiting for any time. */
    private static final Duration NO_LIMIT = Duration.ofDays(10_000);

    private final SweepJob sweep;
    private final Path home;
    private final Progress progress;
    private @Nullable String error;

    private SparkSweep(SweepJob sweep, Progress progress) {
        this.sweep = sweep;
        this.progress = progress;
        Options options = SparkRunnerSource.options(sweep);
        Object _ = options.require("master");
        home = options.path("home")
                .or(() -> Optional.ofNullable(System.getenv("SPARK_HOME")).map(Path::of))
                .orElseThrow(() -> new TwiddleException("Spark does not come with twiddle. Install Spark 4, and name"
                        + " its folder in SPARK_HOME or as :spark {:home ...}."))
                .toAbsolutePath();
        if (!Files.isDirectory(home.resolve("jars")))
            throw new TwiddleException(home + " is not a Spark installation: it has no jars folder.");
    }

    public static ResultsTable run(SweepJob sweep) {
        try (Progress progress = sweep.progress()) {
            return SweepFolder.dirOrScratch(sweep, new SparkSweep(sweep, progress)::runIn);
        }
    }

    private ResultsTable runIn(Path dir) {
        Path log = Folders.state().resolve("spark.log");
        try {
            Files.createDirectories(Folders.state());
            ProcessBuilder command = command().redirectError(log.toFile());
            try (var driver =
                    new ChildProcess<>(command, SparkDriverMain.Assignment.class, SparkDriverMain.Report.class)) {
                driver.send(new SparkDriverMain.Assignment(sweep.job(), dir));
                if (follow(driver)) return ResultsTable.open(sweep.folderIn(dir));
            }
        } catch (IOException e) {
            throw FileErrors.of("start Spark, whose log is", log, e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The sweep was stopped. With a :dir, run it again to go on.");
        }
        String reason = Optional.ofNullable(error).orElse("Spark's driver ended.");
        throw new TwiddleException(reason.startsWith("Spark") ? reason + "\nIts log is " + log + "." : reason);
    }

    private ProcessBuilder command() {
        String ours = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = new ArrayList<>(List.of(
                "-Dspark.executor.extraClassPath=" + ours,
                "-Dspark.ui.enabled=false",
                "-Dspark.ui.showConsoleProgress=false"));
        options.addAll(List.of("-Dspark.log.level=WARN", "-cp", home.resolve("jars/*") + File.pathSeparator + ours));
        for (String name : OPENED) options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
        ProcessBuilder command = ChildJvm.command(SparkDriverMain.class, options, List.of());
        command.environment().put("SPARK_HOME", home.toString());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().putIfAbsent("SPARK_SCALA_VERSION", "2.13");
        return command;
    }

    /** Passes on the driver's reports until it ends, and tells whether it succeeded. */
    private boolean follow(ChildProcess<?, SparkDriverMain.Report> driver) throws InterruptedException {
        try {
            ChildProcess.Outcome<SparkDriverMain.Report> outcome = driver.next(NO_LIMIT);
            for (;
                    outcome instanceof ChildProcess.Received(SparkDriverMain.Report report);
                    outcome = driver.next(NO_LIMIT)) {
                switch (report) {
                    case SparkDriverMain.RowsDone(long done, long total) -> progress.show(done, total);
                    case SparkDriverMain.Notice(String text) -> Notices.say(text);
                    case SparkDriverMain.Failed(String reason) -> error = reason;
                }
            }
            return outcome instanceof ChildProcess.Ended<?> ended && ended.status() == 0;
        } finally {
            driver.askToEnd(TIME_TO_STOP);
        }
    }
}
