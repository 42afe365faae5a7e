package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.base.Bundled;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.editor.Xvfb;
import twiddle.editormap.MappedControl.Kind;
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
            parent.awaitOut("scanning");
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
                var _ = Notices.listen(_ ->
                        startedSince(before).filter(MapWorkerMainTest::isXvfb).forEach(ProcessHandle::destroy))) {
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
                var _ = Notices.listen(_ -> startedSince(before)
                        .filter(process -> !isXvfb(process))
                        .forEach(worker -> External.run("kill", "-STOP", worker.pid())))) {
            assertThat(map(panel, AreaProbe.MAX_SECONDS, 1).failure())
                    .isEqualTo("The copy of PanelThreaded made no progress for 1 s.");
            assertThat(startedSince(before)).isEmpty();
        }
    }

    /** Given the time, the sweep finds this editor's tabs. */
    @Test
    void whatTheAreaSweepHasNoTimeForIsLeftUnprobed() {
        List<String> said = new ArrayList<>();
        try (Plugin panel = Panels.load("PanelBare");
                var _ = Notices.listen(said::add)) {
            MapOutcome outcome = map(panel, 0, MapWorkerSupervisor.MAX_SILENCE_SECONDS);
            assertThat(outcome.failure()).isNull();
            assertThat(outcome.controls())
                    .extracting(MappedControl::kind)
                    .contains(Kind.PARAMETER)
                    .doesNotContain(Kind.NAVIGATION);
        }
        assertThat(said).anyMatch(notice -> notice.contains("leaving the rest unprobed, at the limit of 0 s"));
    }

    private static MapOutcome map(Plugin plugin, int areaSeconds, int silenceSeconds) {
        return MapWorkerSupervisor.run(
                new MapRequest(new MapTask.MapControls(true, areaSeconds), plugin.info(), plugin.save(), null),
                silenceSeconds);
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
