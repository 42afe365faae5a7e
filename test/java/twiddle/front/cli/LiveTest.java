package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.media.AudioReader;
import twiddle.testing.Eventually;
import twiddle.testing.JackServer;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** The whole path: bin/twiddle on a JACK server, played over nREPL and heard by jack_rec. */
class LiveTest {
    private static final int C3 = 48;
    private static final int E_FLAT3 = 51;
    private static final int G3 = 55;
    private static final int B_FLAT3 = 58;
    private static final int WINDOW = 4096;

    @TempDir
    Path folder;

    private final JackServer jack = new JackServer(48_000, 1024);
    private Program twiddle;
    private Nrepl repl;

    @BeforeEach
    void start() throws IOException {
        twiddle = new Program(jack.adopt(Twiddle.script(folder, "--headless")));
        int port = Twiddle.port(twiddle);
        assertThat(twiddle.out()).startsWith("twiddle on JACK");
        assertThat(Files.readString(folder.resolve(".nrepl-port"))).isEqualTo(Integer.toString(port));
        repl = new Nrepl(port);
    }

    @AfterEach
    void close() throws IOException {
        try (jack) {
            if (repl != null) repl.close();
            twiddle.close();
        }
    }

    @Test
    void theFirstExampleSoundsThroughMistakesAndALostServer() {
        repl.value("""
                (plugin :synth "Twiddle Synth")
                (plugin :delay "ZamDelay")
                (track :lead :synth :delay)
                (play :line (notes :synth "c3 [eb3 g3] ~ bb3"))
                (play :wah (automate :synth :cutoff (between 200 4000 (slow 2 sine))))
                (ctl :delay :feedback 0.4)
                (render {:bars 4 :out "set.wav"})
                """);
        assertThat(pitches(folder.resolve("set.wav"))).containsSubsequence(C3, E_FLAT3, G3, B_FLAT3);

        assertThat(repl.eval("(plugin :x \"No Such Thing\")").text("err"))
                .contains("No Such Thing")
                .hasLineCount(1);
        String loop = repl.send(Map.of("op", "eval", "code", "(println 'go) (loop [] (recur))"));
        Eventually.holds("the loop starts", () -> repl.soFar(loop).text("out").contains("go"));
        repl.await(repl.send(Map.of("op", "interrupt")));
        awaitHeard(C3, E_FLAT3, G3, B_FLAT3);

        jack.stop();
        Eventually.holds("the client is told", () -> repl.errors().contains("The JACK server has gone"));
        jack.start(44_100, 1024);
        Eventually.holds("it resumes", () -> repl.errors().contains("JACK is back"));
        awaitHeard(C3, E_FLAT3, G3, B_FLAT3);

        twiddle.close();
        assertThat(folder.resolve(".nrepl-port")).doesNotExist();
    }

    @Test
    void aSequencerPlaysTheSynth() {
        String loop = "seq 48000 0 55 12000 16000 48 12000 32000 58 12000";
        try (Program _ = new Program(jack.command(("jack_midiseq " + loop).split(" ")))) {
            jack.awaitPort("seq:out");
            repl.value("(plugin :synth \"Twiddle Synth\") (midi-in \"seq\") (route-midi :midi-in :synth)");
            awaitHeard(G3, C3, B_FLAT3);
        }
    }

    /** Records until a take has them in order, since a pattern starts only at the next bar. */
    private void awaitHeard(Integer... expected) {
        Path take = folder.resolve("take.wav");
        List<Integer> heard = new ArrayList<>();
        Eventually.holds(() -> List.of(expected) + " in " + heard, Eventually.CAP, () -> {
            jack.run("jack_rec", "-f", take.toString(), "-d", "4", "-B", "1048576", "twiddle:out_1");
            heard.clear();
            heard.addAll(pitches(take));
            return Collections.indexOfSubList(heard, List.of(expected)) >= 0;
        });
    }

    /** The strongest note from A2 to B3 wherever it holds for two windows, with repeats left out. */
    private static List<Integer> pitches(Path file) {
        List<Integer> pitches = new ArrayList<>();
        try (AudioReader reader = AudioReader.open(file)) {
            float[][] window = new float[reader.channels()][WINDOW];
            int previous = 0;
            while (reader.read(window, WINDOW) == WINDOW) {
                int note = strongestNote(window[0], reader.sampleRate());
                if (note > 0 && note == previous && (pitches.isEmpty() || pitches.getLast() != note)) pitches.add(note);
                previous = note;
            }
        }
        return pitches;
    }

    /** 0 for silence. */
    private static int strongestNote(float[] samples, int rate) {
        int strongest = 0;
        double greatest = 0.005;
        for (int note = 45; note < 60; note++) {
            double step = 2 * Math.PI * 440 * Math.pow(2, (note - 69) / 12.0) / rate;
            double real = IntStream.range(0, WINDOW)
                    .mapToDouble(i -> samples[i] * Math.cos(step * i))
                    .sum();
            double imaginary = IntStream.range(0, WINDOW)
                    .mapToDouble(i -> samples[i] * Math.sin(step * i))
                    .sum();
            double level = Math.hypot(real, imaginary) / WINDOW;
            if (level > greatest) {
                greatest = level;
                strongest = note;
            }
        }
        return strongest;
    }
}
