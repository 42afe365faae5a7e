package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.media.AudioReader;
import twiddle.store.SetReader;
import twiddle.testing.Eventually;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** What is left after kill -9. */
class RestoreTest {
    @TempDir
    Path folder;

    @Test
    void theSetComesBackEvenAfterAStartWithoutRestore() throws IOException {
        String set;
        try (Program twiddle = new Program(Twiddle.command(folder, "--headless", "--device", "silent"));
                Nrepl repl = new Nrepl(Twiddle.port(twiddle))) {
            repl.value("""
                    (plugin :synth "Twiddle Synth") (plugin :comp "ZamComp") (track :lead :synth :comp)
                    (play :line (notes :synth "c3 e3")) (ctl :comp :ratio 7) (bpm 97.25)
                    """);
            set = repl.value("(pr-str (current-set))");
            Eventually.holds("the autosave", () -> anyFileHas("97.25"));
            twiddle.signal("KILL");
        }
        assertThat(Program.output(Twiddle.command(folder, "eval", "(:plugins (current-set))")))
                .isEqualTo("{}\n");
        assertThat(Program.output(Twiddle.command(
                        folder,
                        "--restore",
                        "--device",
                        "silent",
                        "eval",
                        "[(= (current-set) (read-string " + set
                                + ")) (:value (param :comp :ratio)) (:playing (status))]")))
                .isEqualTo("[true 7.0 [:line]]\n");
    }

    private boolean anyFileHas(String text) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".edn")).toList()) {
                if (Files.readString(file).contains(text)) return true;
            }
            return false;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    @Test
    void aKillWhileSavingAndRecordingLosesNothingThatWasReported() throws InterruptedException {
        Random random = new Random(9);
        for (int round = 0; round < 3; round++) {
            String[] last;
            try (Program twiddle = new Program(Twiddle.command(folder, "--device", "silent", "eval", """
                    (plugin :synth "Twiddle Synth") (play :a (notes :synth "c3*4")) (record "take.wav")
                    (doseq [i (range 100000)]
                      (bpm (+ 100 (/ i 100)))
                      (save-set "set.edn")
                      (println (str (double (bpm)) " " (:frames (:recording (status))) " ;")))
                    """))) {
                twiddle.awaitOut(" [1-9]\\d* ;");
                Thread.sleep(random.nextInt(400));
                twiddle.signal("KILL");
                String out = twiddle.finish("").out();
                last = out.substring(0, out.lastIndexOf(" ;"))
                        .lines()
                        .toList()
                        .getLast()
                        .split(" ", -1);
            }
            assertThat(SetReader.read(folder.resolve("set.edn")).set().timing().bpm())
                    .isGreaterThanOrEqualTo(Double.parseDouble(last[0]));
            try (AudioReader take = AudioReader.open(folder.resolve("take.wav"))) {
                assertThat(take.frames()).isGreaterThanOrEqualTo(Long.parseLong(last[1]));
            }
        }
    }
}
