package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.UserFiles;
import twiddle.editor.Picture;
import twiddle.testing.Jobs;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** Follows the README's first screen as a newcomer would, and measures what comes out. */
class ReadmeTest {
    private static final String README = UserFiles.text(Path.of("README.md"));

    @TempDir
    Path folder;

    private static List<String> blocks(String language) {
        return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
                .matcher(README)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The RMS of each whole second of the left channel. */
    private double[] levels(String file) {
        float[] sound = Jobs.read(folder.resolve(file))[0];
        return IntStream.range(0, sound.length / 48_000)
                .mapToDouble(second -> Math.sqrt(IntStream.range(48_000 * second, 48_000 * (second + 1))
                        .mapToDouble(i -> sound[i] * sound[i])
                        .average()
                        .orElseThrow()))
                .toArray();
    }

    @Test
    void theDemoWritesItsWholePiece() {
        assertThat(blocks("sh").getFirst()).startsWith("bin/twiddle demo ");
        assertThat(Program.output(Twiddle.script(folder, "demo"))).contains("Wrote demo.wav");
        double[] levels = levels("demo.wav");
        assertThat(levels).hasSize(19);
        assertThat(Arrays.stream(levels).limit(17).boxed()).allMatch(level -> level > 0.01 && level < 0.5);
    }

    @Test
    void theExamplesRunAtTheReplAndSound() throws IOException {
        try (Program twiddle = new Program(Twiddle.script(folder));
                Nrepl repl = new Nrepl(Twiddle.port(twiddle))) {
            blocks("clojure").forEach(repl::value);
            assertThat(repl.errors()).doesNotContain("silent");
        }
        assertThat(Arrays.stream(levels("set.wav")).boxed()).hasSize(8).allMatch(level -> level > 0.005);
        assertThat(Files.readAllLines(folder.resolve("runs/comp/results.csv")))
                .hasSize(16)
                .last()
                .asString()
                .contains(",ok,");
        assertThat(Picture.ofPng(Files.readAllBytes(folder.resolve("hints.png")))
                        .isPlain())
                .isFalse();
    }

    @Test
    void aSilentRenderSaysSoAndWhy() {
        Program.Result result = Program.run(
                Twiddle.command(folder, "eval", "(plugin :s \"Twiddle Synth\") (:warnings (render {:bars 1}))"));
        String warning = "The render is silent. No pattern is playing.";
        assertThat(result).isEqualTo(new Program.Result(0, "[\"" + warning + "\"]\n", "twiddle: " + warning + "\n"));
    }
}
