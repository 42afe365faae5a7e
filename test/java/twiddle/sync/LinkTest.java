package twiddle.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.data.Key;
import twiddle.testing.Clicks;
import twiddle.testing.Eventually;
import twiddle.testing.JackRecording;
import twiddle.testing.JackServer;
import twiddle.testing.NetworkNamespace;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** Against Link's own example program, in a network namespace, since Link multicasts. */
class LinkTest {
    @Test
    void sharesTempoPhaseStartAndStopBothWays(@TempDir Path folder) {
        Program.output(NetworkNamespace.around(
                ChildJvm.command(WithPeer.class, List.of("-XX:TieredStopAtLevel=1"), List.of(folder.toString()))));
    }

    @Test
    void aNewcomerSetsTheTempoAtOnceAndObeysTheFirstStop() {
        Program.output(NetworkNamespace.around(ChildJvm.command(JoiningLate.class, List.of(), List.of())));
    }

    @Test
    void saysWhatToInstallIfItCannotBeBuilt(@TempDir Path folder) {
        ProcessBuilder command = Twiddle.command(folder, "eval", "(follow :link)");
        command.environment().putAll(Map.of("XDG_CACHE_HOME", folder.toString(), "CXXFLAGS", "-nostdinc"));
        Program.Result result = Program.run(NetworkNamespace.around(command));
        assertThat(result.err()).contains("apt-get install g++ ableton-link-dev", "Link.hpp");
        assertThat(result.status()).isOne();
    }

    static final class JoiningLate {
        private JoiningLate() {}

        static void main() {
            NetworkNamespace.requireInside();
            try (JackServer jack = new JackServer(48_000, 512);
                    Program peer = new Program(jack.command("LinkHut"))) {
                peer.type("as ");
                peer.awaitOut("playing");
                try (ProbeSet set = new ProbeSet()) {
                    set.play("60*4");
                    set.awaitBars(0.5);
                    set.follow("link");
                    set.session.patterns().bpm(300, null);
                    set.await("peers", 1);
                    peer.awaitOut("\\| 300");
                    assertThat(set.status("rolling?")).isEqualTo(true);
                    peer.type(" ");
                    set.await("rolling?", false);
                }
                peer.finish("q");
            }
        }
    }

    static final class WithPeer {
        private WithPeer() {}

        static void main(String[] arguments) {
            NetworkNamespace.requireInside();
            try (JackServer jack = new JackServer(48_000, 512);
                    Program peer = new Program(jack.command("LinkHut"));
                    ProbeSet set = new ProbeSet()) {
                peer.type("ase");
                peer.awaitOut("\\| 121");
                set.play("100 50 50 50");
                set.follow("link");
                set.await("peers", 1);
                Eventually.holds("the peer's tempo", () -> Math.abs((Double) set.status("bpm") - 121) < 0.01);
                set.session.patterns().bpm(240, null);
                peer.awaitOut("\\| 240");
                peer.type(" ");
                peer.awaitOut("playing");
                set.awaitBars(2);
                assertInStep(jack, set, Path.of(arguments[0], "joined.wav"));

                peer.type(" ");
                set.await("rolling?", false);
                set.session.patterns().bpm(300, null);
                peer.awaitOut("\\| 300");
                set.session.params().set(ProbeSet.PROBE, Map.of(new Key("latency"), 4000));
                set.await("latency", 4000);
                set.transport("start");
                set.await("rolling?", true);
                set.awaitBars(1);
                assertInStep(jack, set, Path.of(arguments[0], "started.wav"));

                int seen = peer.out().length();
                set.transport("stop");
                Eventually.holds("the peer stops", () -> peer.out().indexOf("stopped", seen) > 0);
                set.transport("start");
                peer.finish("q");
                set.awaitNotice("Link has no peer.");
                set.await("rolling?", true);
                set.awaitBars(0.5);

                ProcessHandle.current()
                        .children()
                        .filter(WithPeer::isLinkProgram)
                        .forEach(ProcessHandle::destroyForcibly);
                set.awaitNotice("will be started again");
                Eventually.holds(
                        "it is back", () -> ProcessHandle.current().children().anyMatch(WithPeer::isLinkProgram));
                assertThat(set.status("allocated-bytes")).isEqualTo(0L);
                set.follow(null);
                assertThat(set.status("bpm")).isEqualTo(300.0);
                Eventually.holds(
                        "Link is off", () -> ProcessHandle.current().children().noneMatch(WithPeer::isLinkProgram));
            }
        }

        private static boolean isLinkProgram(ProcessHandle process) {
            return process.info().command().orElse("").endsWith("twiddle-link");
        }

        /** Only as near as a busy machine allows: the benchmark measures how near. The peer's first beat has a higher pitch. */
        private static void assertInStep(JackServer jack, ProbeSet set, Path file) {
            try (JackRecording recording = new JackRecording(jack::command, file, "twiddle:out_2", "LinkHut:out_1")) {
                set.awaitBars(2.3);
                List<List<Clicks.Click>> clicks = recording.clicks();
                List<Clicks.Click> ours = clicks.getFirst().subList(1, 8);
                Function<Clicks.Click, Clicks.Click> theirs = click -> Clicks.nearest(clicks.getLast(), click.frame());
                assertThat(ours.stream()
                                .map(click -> Math.abs(theirs.apply(click).frame() - click.frame()))
                                .sorted()
                                .toList()
                                .get(3))
                        .as("the median distance in %s", clicks)
                        .isLessThan(1500);
                // An xrun can spoil one of the peer's clicks. Bars that are out of step disagree in three or more of
                // seven.
                assertThat(ours)
                        .filteredOn(click -> (ProbeSet.pitch(click) == 100)
                                != (theirs.apply(click).crossings() > 27))
                        .as("beats that only one side takes for the first, in %s", clicks)
                        .hasSizeLessThan(3);
            }
        }
    }
}
