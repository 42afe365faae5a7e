package twiddle.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.base.UserFiles;
import twiddle.testing.Clicks;
import twiddle.testing.Eventually;
import twiddle.testing.JackRecording;
import twiddle.testing.JackServer;
import twiddle.testing.NetworkNamespace;
import twiddle.testing.Program;

/** Debian's Tidal, set up by the manual's own lines. It uses fixed ports, so it runs in a network namespace. */
class TidalTest {
    @Test
    void playsAPluginAndItsParameters(@TempDir Path folder) {
        Program.output(NetworkNamespace.around(
                ChildJvm.command(WithTidal.class, List.of("-XX:TieredStopAtLevel=1"), List.of(folder.toString()))));
    }

    static final class WithTidal {
        private WithTidal() {}

        static void main(String[] arguments) {
            NetworkNamespace.requireInside();
            List<String> manual = Pattern.compile("(?s)```haskell\n(.*?)```")
                    .matcher(UserFiles.text(Path.of("docs/together.md")))
                    .results()
                    .map(block -> block.group(1))
                    .toList();
            try (JackServer jack = new JackServer(48_000, 512);
                    ProbeSet set = new ProbeSet();
                    Program tidal = new Program(new ProcessBuilder("ghci", "-v0", "-ignore-dot-ghci"))) {
                set.session.osc().start(null);
                tidal.type(manual.getFirst());
                tidal.awaitOut("Connected to SuperDirt");
                try (JackRecording recording = new JackRecording(
                        jack::command, Path.of(arguments[0], "take.wav"), "twiddle:out_2", "twiddle:out_1")) {
                    tidal.type(
                            "d1 $ fast 2 $ s \"probe*4\" # n \"0 2 4 -12\" # legato 0.25 # pF \"level\" \"0 0.5\"\n");
                    Eventually.holds(tidal::toString, Eventually.CAP, () -> set.oscCount("received") > 16);
                    List<List<Clicks.Click>> clicks = recording.clicks();
                    List<Integer> pitches =
                            clicks.getFirst().stream().map(ProbeSet::pitch).toList();
                    assertThat(pitches).containsSequence(60, 62, 64, 48, 60, 62, 64, 48);
                    Clicks.Click rise = clicks.getLast().getLast();
                    assertThat(rise.level()).isCloseTo(0.5f, within(1e-3f));
                    assertThat(ProbeSet.pitch(Clicks.nearest(clicks.getFirst(), rise.frame())))
                            .isEqualTo(64);
                }
                set.session.plugins().load("synth", "Twiddle Synth", null);
                set.session.plugins().load("drums", "Twiddle Sampler", null);
                long before = set.oscCount("received");
                tidal.type(manual.getLast());
                Eventually.holds(tidal::toString, Eventually.CAP, () -> set.oscCount("received") > before + 12);
                assertThat(set.oscCount("refused") + set.oscCount("malformed")).isZero();
                assertThat(set.notices)
                        .noneMatch(notice -> notice.contains("passed over") || notice.contains("sample"));
                assertThat(tidal.out()).containsOnlyOnce("Connected to SuperDirt");
                assertThat(tidal.err()).doesNotContain("error");
            }
        }
    }
}
