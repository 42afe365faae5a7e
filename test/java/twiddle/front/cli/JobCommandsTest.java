package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import twiddle.render.FileBatch;
import twiddle.render.Job;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Program.Result;
import twiddle.testing.Twiddle;

class JobCommandsTest {
    private static final int RATE = 48_000;

    @TempDir
    Path folder;

    private Result twiddle(String... arguments) {
        return Program.run(Twiddle.command(folder, arguments));
    }

    private JsonNode json(String... arguments) {
        Result result = twiddle(arguments);
        assertThat(result.status()).as(result.err()).isZero();
        return JsonMapper.shared().readTree(result.out());
    }

    private Path tone(String name) {
        return Jobs.write(folder.resolve(name), RATE, Jobs.sine(440, 0.5, RATE / 4, RATE));
    }

    private double peak(String name) {
        float[] samples = Jobs.read(folder.resolve(name))[0];
        return IntStream.range(samples.length / 2, samples.length)
                .mapToDouble(i -> samples[i])
                .max()
                .orElseThrow();
    }

    @Test
    void aFolderKeepsItsNamesAndGoesOnPastAnUnreadableFile() throws IOException {
        tone("in/a.wav");
        tone("in/deep/b.flac");
        Files.write(folder.resolve("in/cut.wav"), Arrays.copyOf(Files.readAllBytes(folder.resolve("in/a.wav")), 2000));
        byte[] holed = Files.readAllBytes(folder.resolve("in/deep/b.flac"));
        Arrays.fill(holed, holed.length / 3, holed.length / 2, (byte) 0);
        Files.write(folder.resolve("in/damaged.flac"), holed);
        Files.writeString(folder.resolve("in/notes.txt"), "no audio");
        Files.writeString(folder.resolve("in/page.wav"), "no audio");
        Files.createSymbolicLink(folder.resolve("in/unfetched.wav"), Path.of("nowhere"));
        Result result = twiddle(
                "render",
                "--plugin",
                "ZamEQ2",
                "--set",
                "master-gain=-6",
                "--plugin",
                "ZamEQ2",
                "--set",
                "Master Gain=-6 dB",
                "in",
                "out",
                "--json");
        assertThat(result.status()).isOne();
        assertThat(result.err()).contains("in/cut.wav is truncated", "Left out in/notes.txt", "4 of 6");
        assertThat(result.out().lines().map(JsonMapper.shared()::readTree))
                .extracting(line -> line.has("error"))
                .containsExactly(false, true, true, false, true, true);
        assertThat(List.of(peak("out/a.wav"), peak("out/deep/b.flac")))
                .allSatisfy(peak -> assertThat(peak).isBetween(0.124, 0.127));
    }

    @Test
    void globsAreExpandedAndNothingIsWrittenOver() {
        tone("in/a.wav");
        tone("in/a.flac");
        tone("in/deep/b.wav");
        Path out = folder.resolve("out");
        assertThat(FileBatch.of(List.of(folder + "/in/**/*.wav"), out, Optional.of("ogg")))
                .extracting(FileBatch.Item::out)
                .containsExactly(out.resolve("a.ogg"), out.resolve("deep/b.ogg"));
        assertThatThrownBy(() -> FileBatch.of(List.of(folder + "/in/a.*"), out, Optional.of("ogg")))
                .hasMessageContaining("Both");
        assertThatThrownBy(() -> FileBatch.of(List.of(folder + "/in"), folder.resolve("in"), Optional.empty()))
                .hasMessageContaining("write over");
        tone("nested/in/a.wav");
        tone("nested/in/in/a.wav");
        assertThatThrownBy(
                        () -> FileBatch.of(List.of(folder + "/nested/in"), folder.resolve("nested"), Optional.empty()))
                .hasMessageContaining("write over");
        assertThat(twiddle("render", "--plugin", "ZamEQ2", "--seconds", "1", "in/a.wav")
                        .err())
                .contains("would be replaced");
        assertThatThrownBy(() -> FileBatch.of(List.of(folder + "/in/*.mp3"), out, Optional.empty()))
                .hasMessageContaining("No audio file");
    }

    @Test
    void audioPassesFromStdinToStdoutUnderAJsonJob() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("job.json"),
                "\uFEFF{\"chain\": [{\"plugin\": \"ZamEQ2\", \"params\": {\"master-gain\": -6}}],\r\n\"bits\": 16}");
        Process render = Twiddle.command(folder, "render", "job.json", "-", "-")
                .redirectInput(tone("a.flac").toFile())
                .redirectOutput(folder.resolve("piped.wav").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(render.waitFor()).isZero();
        assertThat(peak("piped.wav")).isBetween(0.249, 0.252);
    }

    @Test
    void aSweepInJsonGivesRowsInJson() throws IOException {
        tone("a.wav");
        Files.writeString(folder.resolve("job.json"), """
                {"chain": [{"key": "eq", "plugin": "ZamEQ2"}], "input": "a.wav", "features": ["peak"], "workers": 1,
                 "grid": {"eq.master-gain": {"steps": 2, "from": -6, "to": 0}}}""");
        JsonNode rows = json("sweep", "job.json", "--json");
        assertThat(rows.valueStream()
                        .map(row -> Math.round(100 * row.get("peak").asDouble())))
                .containsExactly(25L, 50L);
    }

    @Test
    void parametersAndMapsAreListed() {
        assertThat(twiddle("params", "ZamComp").out()).containsPattern("(?m)^\\d+ +threshold +Threshold ");
        JsonNode controls = json("map", "Twiddle Synth", "--json").get("controls");
        assertThat(controls.valueStream().map(control -> control.get("param").asString()))
                .hasSize(46)
                .contains("cutoff");
    }

    @Test
    void badJsonIsNamedWithItsLine() throws IOException {
        Path job = Files.writeString(folder.resolve("job.json"), "{\"bars\": 1,\n\"bars\": 2}");
        assertThatThrownBy(() -> Job.of(job)).hasMessageContaining("job.json is not valid JSON (line 2)");
    }
}
