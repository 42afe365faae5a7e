package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.base.Bundled;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.editor.Xvfb;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor.Size;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Program;
import twiddle.vst3.Vst3;

class MapWorkerMainTest {
    /** Maps an editor that takes a while, for a test to kill. */
    public static void main(String[] arguments) {
        Notices.displayWith(System.out::println);
        System.out.println("pid " + ProcessHandle.current().pid() + ".");
        new EditorMaps(Panels.load("PanelThreaded"), null).mapWithPicture(true);
    }

    @Test
    void nothingOutlivesAParentThatIsKilled() {
        try (Program parent =
                new Program(ChildJvm.command(MapWorkerMainTest.class, List.of("-XX:TieredStopAtLevel=1"), List.of()))) {
            long pid = Long.parseLong(parent.awaitOut("pid (\\d+)\\.").group(1));
            Eventually.holds(
                    "the worker runs",
                    () -> ProcessHandle.of(pid).orElseThrow().descendants().anyMatch(MapWorkerMainTest::isMapping));
            List<ProcessHandle> family =
                    ProcessHandle.of(pid).orElseThrow().descendants().toList();
            assertThat(family).anyMatch(MapWorkerMainTest::isXvfb).hasSizeGreaterThanOrEqualTo(2);
            parent.signal("KILL");
            // One that has ended has no command, even while it waits to be reaped.
            Eventually.holds(
                    "they end",
                    () -> family.stream().allMatch(each -> each.info().command().isEmpty()));
        }
    }

    @Test
    void theDeathOfTheServerCostsOnlyTheRestOfTheMap() {
        List<ProcessHandle> before = ProcessHandle.current().descendants().toList();
        try (Plugin panel = Panels.load("PanelThreaded");
                var _ = onceMapping(
                        before,
                        () -> startedSince(before)
                                .filter(MapWorkerMainTest::isXvfb)
                                .forEach(ProcessHandle::destroy))) {
            assertThat(new EditorMaps(panel, null).mapWithPicture(true).map().incomplete())
                    .contains("X server");
            assertThat(startedSince(before)).isEmpty();
        }
    }

    /** On a busy machine the limit may pass before the worker is frozen, with the same outcome. */
    @Test
    void aWorkerThatFallsSilentIsEndedAtTheLimit() {
        List<ProcessHandle> before = ProcessHandle.current().descendants().toList();
        try (Plugin panel = Panels.load("PanelThreaded");
                var _ = onceMapping(
                        before,
                        () -> startedSince(before)
                                .filter(MapWorkerMainTest::isMapping)
                                .forEach(worker -> External.run("kill", "-STOP", worker.pid())))) {
            MapRequest request = new MapRequest(new MapTask.MapControls(true), panel.info(), panel.save(), null);
            assertThat(MapWorkerSupervisor.run(request, 1, Duration.ofSeconds(EditorMaps.MAP_SECONDS))
                            .failure())
                    .isEqualTo("The copy of PanelThreaded made no progress for 1 s.");
            assertThat(startedSince(before)).isEmpty();
        }
    }

    /** Until it is closed. */
    private static ScheduledExecutorService onceMapping(List<ProcessHandle> before, Runnable action) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        var _ = timer.scheduleWithFixedDelay(
                () -> {
                    if (startedSince(before).noneMatch(MapWorkerMainTest::isMapping)) return;
                    action.run();
                    timer.shutdown();
                },
                0,
                20,
                TimeUnit.MILLISECONDS);
        return timer;
    }

    /** The thread starts once the first picture has been sent. */
    private static boolean isMapping(ProcessHandle process) {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
            for (Path thread : threads.toList())
                if (Files.readString(thread.resolve("comm")).startsWith("close-dialogs")) return true;
            return false;
        } catch (IOException | UncheckedIOException _) {
            return false; // it has ended
        }
    }

    @Test
    void anEditorLargerThanThePrivateScreenIsRefused() {
        try (Plugin synth = Vst3.load(Vst3.classes(Bundled.synth()).getFirst())) {
            assertThatThrownBy(new EditorMaps(synth, new Size(Xvfb.MAX_WIDTH + 2, 1))::screenshot)
                    .hasMessageContaining("limit of " + Xvfb.MAX_WIDTH + " by " + Xvfb.MAX_HEIGHT);
        }
    }

    private static Stream<ProcessHandle> startedSince(List<ProcessHandle> before) {
        return ProcessHandle.current().children().filter(process -> !before.contains(process));
    }

    private static boolean isXvfb(ProcessHandle process) {
        return process.info().command().orElse("").endsWith("/Xvfb");
    }
}
