package twiddle.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twiddle.sweep.Sweeping.rowsSoFar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.sweep.results.PartialResultsWriter;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.worker.IdleWorkers;
import twiddle.sweep.worker.SweepWorkerMain;
import twiddle.testing.Eventually;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** However a sweep ends, running it again gives what an undisturbed run gives. */
class EndingsTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static String job;

    /** A sweep with no REPL round it: {@code JOB}. */
    static final class Alone {
        private Alone() {}

        public static void main(String[] arguments) {
            SweepRun.run(new SweepJob(Jobs.of("%s", arguments[0])));
        }
    }

    /** The :settle paces it, so that it cannot finish between two looks. */
    @BeforeAll
    static void undisturbed() {
        job = Jobs.text(
                "{:chain [%s] :input %s :sobol {[:fx :gain] :any} :count 300 :settle 0.01 :audio? true :workers 2",
                Sweeping.habit("Hoarder"), Sweeping.tone(shared));
        Sweeping.run(Jobs.of("%s :dir %s}", job, shared));
    }

    @BeforeEach
    void haveNoWorkersOfOurOwn() {
        IdleWorkers.endAll();
    }

    private ProcessBuilder alone() {
        return ChildJvm.command(
                Alone.class,
                List.of("-XX:TieredStopAtLevel=1"),
                List.of(Jobs.text("%s :nice 1 :dir %s}", job, folder)));
    }

    private static List<ProcessHandle> workers() {
        return Sweeping.running(ProcessHandle.current(), SweepWorkerMain.class.getName());
    }

    private void awaitRows(Program sweep, int count) {
        Eventually.holds(
                sweep::toString, Eventually.CAP, () -> rowsSoFar(folder).size() >= count || !sweep.isAlive());
        assertThat(sweep.isAlive()).as(sweep::toString).isTrue();
    }

    private void resumeAndCompare() {
        Sweeping.run(Jobs.of("%s :dir %s}", job, folder));
        assertThat(folder.resolve(ResultsTable.FILE)).hasSameBinaryContentAs(shared.resolve(ResultsTable.FILE));
        assertThat(folder.resolve("audio").toFile().list())
                .containsExactlyInAnyOrder(shared.resolve("audio").toFile().list())
                .allSatisfy(name -> assertThat(folder.resolve("audio/" + name))
                        .hasSameBinaryContentAs(shared.resolve("audio/" + name)));
    }

    @Test
    void killedAtRandomMoments() throws IOException {
        Random random = new Random(7);
        List<String> kept = List.of();
        for (int round = 0; round < 4; round++) {
            ProcessBuilder command = alone();
            command.environment().put("HOARDER_TALKS", "1");
            try (Program sweep = new Program(command)) {
                if (round == 0) Eventually.holds("workers", () -> !workers().isEmpty());
                else awaitRows(sweep, kept.size() + 1 + random.nextInt(20));
                LockSupport.parkNanos(random.nextLong(50_000_000));
                List<ProcessHandle> workers = workers();
                sweep.signal("KILL");
                Eventually.holds(
                        "the workers' end",
                        () -> !sweep.isAlive()
                                && workers.stream().map(Sweeping::commandLine).allMatch(String::isEmpty));
                assertThat(sweep.out()).isEmpty();
                if (round > 0) assertThat(sweep.err()).contains("chatter");
            }
            assertThat(rowsSoFar(folder).subList(0, kept.size())).isEqualTo(kept);
            kept = rowsSoFar(folder);
        }
        Files.writeString(
                folder.resolve(PartialResultsWriter.FILE), kept.size() + ",0.\0\0\0\n12", StandardOpenOption.APPEND);
        Path first = folder.resolve("audio/00000.wav");
        var written = Files.getLastModifiedTime(first);
        resumeAndCompare();
        assertThat(Files.getLastModifiedTime(first)).isEqualTo(written);
    }

    @Test
    void aSecondSweepIsRefusedAKilledWorkerCostsNothingAndCtrlCStops() throws IOException {
        try (Program sweep =
                new Program(Twiddle.command(shared, "eval", Jobs.text("(sweep %s :nice 3 :dir %s})", job, folder)))) {
            awaitRows(sweep, 1);
            sweep.signal("STOP");
            assertThatThrownBy(() -> Sweeping.run(Jobs.of("%s :dir %s}", job, folder)))
                    .hasMessageContaining("Another sweep is running");
            ProcessHandle worker = workers().getFirst();
            assertThat(niceness(worker)).isEqualTo(Math.min(19, niceness(ProcessHandle.current()) + 3));
            // All of them: one that was spared could make every other point before a new one had started.
            workers().forEach(ProcessHandle::destroyForcibly);
            sweep.signal("CONT");
            awaitRows(sweep, 100);
            List<ProcessHandle> workers = workers();
            sweep.signal("INT");
            Eventually.holds("the end", () -> !sweep.isAlive());
            assertThat(workers).extracting(Sweeping::commandLine).containsOnly("");
            assertThat(sweep.err()).doesNotContain("\tat ");
        }
        assertThat(folder.resolve(ResultsTable.FILE)).doesNotExist();
        resumeAndCompare();
    }

    private static int niceness(ProcessHandle process) throws IOException {
        String status = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
        return Integer.parseInt(status.substring(status.lastIndexOf(')') + 2).split(" ", -1)[16]);
    }

    /** A limit on the size of files stands in for the disk. Here it stops the first audio file, and then the table. */
    @Test
    void aFullDiskIsAnErrorAndNoRow() {
        Program.Result noAudio = Program.run(withRoom(16));
        assertThat(noAudio.err()).contains("Cannot write", ".wav", "File too large", "0 of 300 rows are kept");
        assertThat(rowsSoFar(folder)).isEmpty();
        Program.Result noTable = Program.run(withRoom(20));
        assertThat(noTable.err()).contains("Cannot write", PartialResultsWriter.FILE, "File too large", "run it again");
        assertThat(rowsSoFar(folder)).hasSizeBetween(200, 299);
        resumeAndCompare();
    }

    private ProcessBuilder withRoom(int kibibytes) {
        List<String> command =
                new ArrayList<>(List.of("bash", "-c", "ulimit -f " + kibibytes + "; exec \"$@\"", "bash"));
        command.addAll(alone().command());
        return new ProcessBuilder(command);
    }
}
