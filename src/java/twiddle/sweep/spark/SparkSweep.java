package twiddle.sweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.sweep.Folder;
import twiddle.sweep.Plan;
import twiddle.sweep.Progress;
import twiddle.sweep.Results;
import twiddle.sweep.Wire;

/** Runs a job with :spark in a {@link Driver} process, which keeps Spark's jars and threads away from live play. */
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

    private static final int SECONDS_TO_STOP = 2;

    private final Plan plan;
    private final Path home;
    private final Progress progress;
    private volatile @Nullable String error;

    private SparkSweep(Plan plan, Progress progress) {
        this.plan = plan;
        this.progress = progress;
        Options options = Cluster.options(plan);
        Object _ = options.require("master");
        home = options.path("home")
                .or(() -> Optional.ofNullable(System.getenv("SPARK_HOME")).map(Path::of))
                .orElseThrow(() -> new TwiddleException("Spark does not come with twiddle. Install Spark 4, and name"
                        + " its folder in SPARK_HOME or as :spark {:home ...}."))
                .toAbsolutePath();
        if (!Files.isDirectory(home.resolve("jars")))
            throw new TwiddleException(home + " is not a Spark installation: it has no jars folder.");
    }

    public static Results run(Plan plan) {
        try (Progress progress = Progress.of(plan)) {
            return Folder.dirOrScratch(plan, new SparkSweep(plan, progress)::runIn);
        }
    }

    private Results runIn(Path dir) {
        Path log = Folders.state().resolve("spark.log");
        byte[] job = Wire.bytes(plan.job());
        try {
            Files.createDirectories(Folders.state());
            Process driver = command(dir).redirectError(log.toFile()).start();
            Thread listener = Thread.ofPlatform().daemon().start(() -> listen(driver));
            try (DataOutputStream out = new DataOutputStream(driver.getOutputStream())) {
                out.writeInt(job.length);
                out.write(job);
                out.flush();
                driver.waitFor();
                listener.join();
            } finally {
                if (!driver.waitFor(SECONDS_TO_STOP, SECONDS)) driver.destroyForcibly();
            }
            if (driver.exitValue() == 0) return Results.open(plan.folderIn(dir));
        } catch (IOException e) {
            throw FileErrors.of("start Spark, whose log is", log, e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The sweep was stopped. With a :dir, run it again to go on.");
        }
        String reason = Optional.ofNullable(error).orElse("Spark's driver ended.");
        throw new TwiddleException(reason.startsWith("Spark") ? reason + "\nIts log is " + log + "." : reason);
    }

    private ProcessBuilder command(Path dir) {
        String ours = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = new ArrayList<>(List.of(
                "-Dspark.executor.extraClassPath=" + ours,
                "-Dspark.ui.enabled=false",
                "-Dspark.ui.showConsoleProgress=false"));
        options.addAll(List.of("-Dspark.log.level=WARN", "-cp", home.resolve("jars/*") + File.pathSeparator + ours));
        for (String name : OPENED) options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
        ProcessBuilder command = ChildJvm.command(Driver.class, options, List.of(dir.toString()));
        command.environment().put("SPARK_HOME", home.toString());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().putIfAbsent("SPARK_SCALA_VERSION", "2.13");
        return command;
    }

    private void listen(Process driver) {
        try (BufferedReader lines = driver.inputReader(UTF_8)) {
            for (String line; (line = lines.readLine()) != null; ) {
                if (line.startsWith(Driver.NOTICE)) Notices.say(line.substring(Driver.NOTICE.length()));
                if (line.startsWith(Driver.ERROR)) error = line.substring(Driver.ERROR.length());
                if (!line.startsWith(Driver.PROGRESS)) continue;
                String[] words = line.split(" ", -1);
                progress.show(Long.parseLong(words[1]), Long.parseLong(words[2]));
            }
        } catch (IOException _) {
            // The driver has gone, and its exit status says how.
        }
    }
}
