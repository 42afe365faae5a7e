package twiddle.sweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.Folders;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.sweep.Sweeping;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** On Spark's local-cluster master, which starts a real process for each executor. */
class SparkApiTest {
    private static final String EXECUTOR = "org.apache.spark.executor.CoarseGrainedExecutorBackend";
    private static final String MASTER = "local-cluster[2,1,512]";

    @TempDir
    static Path home;

    @TempDir
    Path folder;

    private static String job;

    @BeforeAll
    static void installSparkAndSweepWithoutIt() throws IOException {
        Path pom = Path.of("test/spark/pom.xml");
        Path jars =
                Folders.home().resolve(".cache/twiddle-test/spark-" + UUID.nameUUIDFromBytes(Files.readAllBytes(pom)));
        if (!Files.exists(jars)) {
            Path draft = Files.createTempDirectory(Files.createDirectories(jars.getParent()), "spark");
            External.run("mvn", "-B", "-q", "-f", pom, "dependency:copy-dependencies", "-DoutputDirectory=" + draft);
            Files.move(draft, jars);
        }
        Files.createSymbolicLink(home.resolve("jars"), jars);
        job = Jobs.text(
                "{:chain [%s] :input %s :sobol {[:fx :gain] :any} :count 200 :settle 0.01 :features [:rms :centroid] :nice 0",
                Sweeping.habit("Hoarder"), Sweeping.tone(home));
        Sweeping.run(Jobs.of("%s :dir %s}", job, home.resolve("local")));
    }

    private static ProcessBuilder onLoopback(ProcessBuilder command) {
        command.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return command;
    }

    private static List<ProcessHandle> busyExecutors() {
        return Sweeping.running(ProcessHandle.current(), EXECUTOR).stream()
                .filter(executor -> executor.children().findAny().isPresent())
                .toList();
    }

    @Test
    void givesTheSameRowsThoughAnExecutorIsKilled() {
        String form = Jobs.text("""
                (count (sweep %s :dir "out" :spark {:master "%s" :conf {"spark.executor.memory" "512m"
                  "spark.executor.extraJavaOptions" "-XX:TieredStopAtLevel=1" "spark.scheduler.minRegisteredResourcesRatio" 1 "spark.cores.max" 2}}}))""", job, MASTER);
        try (Program sweep = new Program(onLoopback(Twiddle.command(folder, "eval", form)))) {
            Eventually.holds(
                    sweep::toString,
                    Eventually.CAP.multipliedBy(3),
                    () -> !sweep.isAlive()
                            || (!Sweeping.rowsSoFar(folder.resolve("out")).isEmpty()
                                    && busyExecutors().size() == 2));
            List<ProcessHandle> executors = busyExecutors();
            assertThat(executors).as(sweep::toString).hasSize(2);
            executors.getFirst().destroyForcibly();
            assertThat(sweep.finish("").out()).as(sweep::toString).isEqualTo("200\n");
            Eventually.holds(
                    "the executors' end",
                    () -> executors.stream().map(Sweeping::commandLine).allMatch(String::isEmpty));
        }
        assertThat(folder.resolve(".state/twiddle/spark.log")).content().contains("Lost executor");
        assertThat(folder.resolve("out/results.csv")).hasSameBinaryContentAs(home.resolve("local/results.csv"));
    }

    @Test
    void givesTheSameRowsThroughSparkSubmit() throws IOException {
        List<String> packing = new ArrayList<>(List.of(
                "--create",
                "--no-compress",
                "--file",
                folder.resolve("twiddle.jar").toString()));
        List<String> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            boolean ours = Files.exists(Path.of(entry, "twiddle/sweep/Sweep.class"))
                    || Files.exists(Path.of(entry, "twiddle/native"));
            if (ours) packing.addAll(List.of("-C", entry, "."));
            if (entry.matches(
                    ".*/(clojure|spec|core\\.specs|commons-|JTransforms|JLargeArrays|progressbar)[^/]*\\.jar"))
                jars.add(entry);
        }
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, packing.toArray(String[]::new)))
                .isZero();
        Files.writeString(folder.resolve("job.edn"), "\uFEFF" + job + "\r\n:dir \"out\"}\r\n");
        ProcessBuilder submit = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                home.resolve("jars/*").toString(),
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[1,2,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "--class",
                Submit.class.getName(),
                "--jars",
                String.join(",", jars),
                "twiddle.jar",
                "job.edn");
        assertThat(Program.output(onLoopback(submit).directory(folder.toFile())))
                .contains("200 rows are in out");
        assertThat(folder.resolve("out/results.csv")).hasSameBinaryContentAs(home.resolve("local/results.csv"));
    }

    @Test
    void saysWhatCannotRunThere() {
        Map<Object, Object> sweep = Jobs.of("%s :spark {:master \"local\" :home %s}}", job, folder);
        assertThatThrownBy(() -> SweepOperations.run(sweep)).hasMessageContaining("is not a Spark installation");
        sweep.put(new Key("features"), Map.of("mine", Function.identity()));
        assertThatThrownBy(() -> SweepOperations.run(sweep)).hasMessageContaining("cannot run on Spark");
        assertThatThrownBy(() -> Class.forName("org.apache.spark.SparkConf"))
                .isInstanceOf(ClassNotFoundException.class);
    }
}
