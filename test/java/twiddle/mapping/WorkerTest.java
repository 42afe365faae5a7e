package twiddle.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.base.Bundled;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.editor.Xvfb;
import twiddle.processor.Plugin;
import twiddle.testing.Eventually;
import twiddle.testing.Program;
import twiddle.vst3.View.Size;
import twiddle.vst3.Vst3;

class WorkerTest {
    /** Maps an editor that takes a while, for a test to kill. */
    public static void main(String[] arguments) {
        Notices.displayWith(System.out::println);
        System.out.println("pid " + ProcessHandle.current().pid() + ".");
        new Maps(Panels.load("PanelThreaded"), null).sheet(true);
    }

    @Test
    void nothingOutlivesAParentThatIsKilled() {
        try (Program parent =
                new Program(ChildJvm.command(WorkerTest.class, List.of("-XX:TieredStopAtLevel=1"), List.of()))) {
            long pid = Long.parseLong(parent.awaitOut("pid (\\d+)\\.").group(1));
            parent.awaitOut("scanning");
            List<ProcessHandle> family =
                    ProcessHandle.of(pid).orElseThrow().descendants().toList();
            assertThat(family).anyMatch(WorkerTest::isXvfb).hasSizeGreaterThanOrEqualTo(2);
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
                var _ = Notices.listen(
                        _ -> startedSince(before).filter(WorkerTest::isXvfb).forEach(ProcessHandle::destroy))) {
            assertThat(new Maps(panel, null).sheet(true).map().incomplete()).contains("X server");
            assertThat(startedSince(before)).isEmpty();
        }
    }

    @Test
    void anEditorLargerThanThePrivateScreenIsRefused() {
        try (Plugin synth = Vst3.load(Vst3.classes(Bundled.synth()).getFirst())) {
            assertThatThrownBy(new Maps(synth, new Size(Xvfb.MAX_WIDTH + 2, 1))::screenshot)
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
