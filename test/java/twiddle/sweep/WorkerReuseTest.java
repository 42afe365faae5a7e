package twiddle.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static twiddle.sweep.Sweeping.column;
import static twiddle.sweep.Sweeping.habit;
import static twiddle.sweep.Sweeping.run;
import static twiddle.sweep.Sweeping.tone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.Notices;
import twiddle.sweep.worker.SweepWorkerMain;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Jobs;

/** A worker goes on from point to point and from sweep to sweep, unless that could show in the sound. */
class WorkerReuseTest {
    private static final String JOB = "{:chain [%s] :input %s :grid {[:fx :gain] [0.9 0.1]} :workers 1}";

    @TempDir
    Path folder;

    private static List<ProcessHandle> workers() {
        return Sweeping.running(ProcessHandle.current(), SweepWorkerMain.class.getName());
    }

    private List<Object> levels(String link, Object... more) {
        return column(run(Jobs.of(JOB, link, tone(folder)), more), "rms");
    }

    @Test
    void aLibraryThatCannotBeUnloadedIsResetToWhatANewProcessHas() {
        List<Object> fresh = levels(habit("Hoarder"), "isolation", "process");
        List<String> said = new CopyOnWriteArrayList<>();
        try (var _ = Notices.listen(said::add)) {
            assertThat(levels(habit("Hoarder"))).isEqualTo(fresh);
            assertThat(levels(habit("Hoarder", "-fgnu-unique", "-Wl,-z,norelro")))
                    .isEqualTo(fresh);
            assertThat(levels(habit("Hoarder", "-Wl,-z,nodelete"))).isEqualTo(fresh);
            assertThat(said).isEmpty();
            assertThat(levels(habit("Hoarder", "-Wl,-z,nodelete", "-DLEAVES_A_THREAD")))
                    .isEqualTo(fresh);
            assertThat(said).singleElement().asString().contains("each point gets a new process");
        }
    }

    /** A real sleep never ends early, however busy the machine is. */
    @Test
    void someShortSleepsEndEarlyWhileTheHostWaitsAndNoneInABlock() {
        assertThat(levels(habit("Poller", "-Wl,-z,now"), "nice", 0))
                .hasSize(2)
                .allSatisfy(share -> assertThat((Double) share).isBetween(0.005, 0.645));
        assertThat(levels(habit("Poller", "-Wl,-z,now"), "isolation", "process"))
                .containsOnly(0.0);
    }

    @Test
    void aWorkerServesTheNextSweepUnlessThePluginHasChanged() throws IOException {
        External.run("cp", "-r", Fixtures.bundle("habits"), folder);
        Path bundle = folder.resolve("habits.vst3");
        String link = Jobs.text("{:key :fx :plugin %s :class \"Hoarder\"}", bundle);
        List<Object> first = levels(link);
        ProcessHandle worker = workers().getFirst();
        assertThat(levels(link, "seconds", 0.05)).doesNotContainAnyElementsOf(first);
        assertThat(levels(link)).isEqualTo(first);
        assertThat(workers()).containsExactly(worker);

        worker.destroyForcibly();
        assertThat(levels(link)).isEqualTo(first);
        worker = workers().getFirst();

        Path library = bundle.resolve("Contents/x86_64-linux/habits.so");
        Files.write(library, new byte[1], StandardOpenOption.APPEND);
        assertThat(levels(link)).isEqualTo(first);
        assertThat(workers()).hasSize(1).doesNotContain(worker);
    }
}
