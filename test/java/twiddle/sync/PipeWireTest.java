package twiddle.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.JackRecording;
import twiddle.testing.Nrepl;
import twiddle.testing.PipeWireServer;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

class PipeWireTest {
    @Test
    void playsFollowsTheTransportAndReportsItsLatency(@TempDir Path folder) throws IOException {
        try (PipeWireServer server = new PipeWireServer(folder);
                Program twiddle = new Program(server.adopt(Twiddle.command(folder, "--headless", "--device", "jack")));
                Nrepl repl = new Nrepl(Twiddle.port(twiddle));
                Program transport = new Program(server.command("jack_transport"))) {
            repl.value("(plugin :p \"" + Fixtures.bundle("probe")
                    + "\" {:class \"Probe\" :params {:latency 480}}) (track-ports :p true) (bpm 240)");
            for (String port : List.of("twiddle:out_1", "twiddle:track_p_2")) {
                Supplier<String> latency = () -> Program.output(server.command("jack_lsp", "-l", port));
                Eventually.holds(
                        latency, Eventually.CAP, () -> latency.get().contains("capture latency = [ 480 480 ]"));
            }
            repl.value(
                    "(follow :jack {:master? true}) (play :a (legato 0.25 (notes :p \"<[11 12 13 14] [21 22 23 24]>\")))");
            try (JackRecording recording =
                    new JackRecording(server::command, folder.resolve("take.wav"), "twiddle:track_p_2")) {
                transport.type("locate 48000\n");
                await(repl, "(< 0.999 (:bar (status)) 1.001)");
                transport.type("play\n");
                await(repl, "(< 3 (:bar (status)))");
                assertThat(recording.clicks().getFirst())
                        .extracting(ProbeSet::pitch)
                        .startsWith(21, 22, 23, 24, 11, 12, 13, 14);
            }
            try (Program shown = new Program(server.command("stdbuf", "-oL", "jack_showtime"))) {
                shown.awaitOut("BBT: +\\d+\\|\\d");
            }
            repl.value("(bpm 30)");
            await(repl, "(== 30 (:bpm (status)))");
            repl.value("(transport :stop)");
            await(repl, "(false? (:rolling? (status)))");
            assertThat(Double.parseDouble(repl.value("(:bar (status))")))
                    .as("the bar is not counted again at the new tempo")
                    .isGreaterThan(3);
            repl.value("(follow :jack) (bpm 100) (follow :jack {:master? true})");
            repl.value("(def seen (:callbacks (status)))");
            await(repl, "(< (+ seen 5) (:callbacks (status)))");
            assertThat(repl.value("(== 100 (:bpm (status)))")).isEqualTo("true");
            repl.value("(follow :jack)");
            transport.type("tempo 90\nmaster\nplay\n");
            await(repl, "(== 90 (:bpm (status)))");
            transport.finish("quit\n");
            assertThat(twiddle.err() + repl.errors())
                    .contains("Another JACK client is the timebase master")
                    .doesNotContain("native code failed");
        }
    }

    private static void await(Nrepl repl, String condition) {
        Eventually.holds(
                () -> condition + " in " + repl.value("(status)"),
                Eventually.CAP,
                () -> repl.value(condition).equals("true"));
    }
}
