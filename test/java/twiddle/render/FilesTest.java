package twiddle.render;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twiddle.testing.Jobs.signal;
import static twiddle.testing.Rendering.fixture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.media.AudioReader;
import twiddle.sweep.Sweeping;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Rendering;
import twiddle.testing.Twiddle;

/** Files as people have them, all the way through a render and a sweep. */
class FilesTest {
    /** A name, and then how ffmpeg is to write it. */
    private static final List<String> KINDS = List.of(
            "8.wav|-c:a pcm_u8 -ar 8000",
            "16 bit.WAV|-af pan=stereo|c0=c0|c1=c0 -metadata title=chunk -write_bext 1",
            "24.wav|-c:a pcm_s24le -ar 96000",
            "32.wav|-c:a pcm_s32le",
            "float.wav|-c:a pcm_f32le -ar 48000",
            "double.wav|-c:a pcm_f64le",
            "extensible.wav|-af pan=5.1|c0=c0|c1=c0|c2=c0|c3=c0|c4=c0|c5=c0",
            "rf64.wav|-rf64 always",
            "a-law.wav|-c:a pcm_alaw -ar 8000",
            "ima.wav|-c:a adpcm_ima_wav",
            "ms.wav|-c:a adpcm_ms",
            "déjà vu.AIFF|-c:a pcm_s24be",
            "a.Flac|-ar 22050",
            "a.ogg|-c:a libvorbis",
            "a.mp3|-b:a 256k");

    @TempDir
    Path folder;

    private final String through = fixture("probe", "ProbeFx");

    @Test
    void everyKindOfAudioRendersAndSweepsAlike() {
        Path source = Jobs.write(folder.resolve("source.wav"), 44_100, Jobs.sine(440, 0.5, 44_100, 44_100));
        List<Object> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error", "-i", source));
        List<Path> files = new ArrayList<>();
        for (String kind : KINDS) {
            files.add(folder.resolve(kind.split("\\|", 2)[0]));
            command.addAll(List.of(kind.split("\\|", 2)[1].split(" ", -1)));
            command.add(files.getLast());
        }
        External.run(command.toArray());
        String job = "{:chain [{" + through + "}] :sample-rate 48000 :features [:rms :pitch] %s}";
        List<Map<Key, Object>> rows = Sweeping.run(Jobs.of(job, ":grid {:input " + Edn.write(files) + "}"));
        for (int i = 0; i < files.size(); i++) {
            Rendered made =
                    Rendering.of(job, Jobs.text(":input %s", files.get(i))).result();
            assertThat(made.frames()).as(KINDS.get(i)).isBetween(48_000L, 50_400L);
            assertThat(made.channels()).isEqualTo(KINDS.get(i).contains("5.1") ? 6 : 2);
            assertThat(made.rms()).as(KINDS.get(i)).isCloseTo(0.3536, withinPercentage(2));
            assertThat((Double) made.features().get(new Key("pitch"))).isCloseTo(440, withinPercentage(0.1));
            assertThat(rows.get(i)).containsAllEntriesOf(made.features());
        }
    }

    @Test
    void theOutputMayBeTheInputAndSaysWhenItClips() {
        Path file = Jobs.write(folder.resolve("a.wav"), 22_050, signal(99_999, _ -> 0.5), signal(99_999, _ -> -0.25));
        Rendered made = Rendering.of(
                        "{:chain [{%s :params {:level 1}}] :input %s :out %s :bits 16}", through, file, file)
                .result();
        assertThat(made.sampleRate()).isEqualTo(22_050);
        assertThat(made.peak()).isEqualTo(1.5);
        assertThat(made.warnings()).singleElement().asString().contains("99999 samples were clipped");
        assertThat(External.run("soxi", "-b", file)).isEqualTo("16\n");
        assertThat(Jobs.read(file)[1]).hasSize(99_999).containsOnly(-0.25f);
    }

    @Test
    void aBadFileIsNamedBeforeAnythingIsWritten() throws IOException {
        byte[] good = Files.readAllBytes(Jobs.write(folder.resolve("good.wav"), 8000, new float[8000]));
        Path out = Files.writeString(folder.resolve("out.wav"), "precious");
        Map<String, byte[]> bad = Map.of(
                "is empty", new byte[0], "truncated", Arrays.copyOf(good, 9000), "MIDI", midi("0060", "00ff2f00"));
        for (var entry : bad.entrySet()) {
            Path file = Files.write(folder.resolve("bad.wav"), entry.getValue());
            assertThatThrownBy(() -> Rendering.of("{:chain [{%s}] :input %s :out %s}", through, file, out))
                    .hasMessageContainingAll("bad.wav", entry.getKey());
            assertThatThrownBy(() ->
                            Rendering.of("{:chain [{:plugin \"ZamComp\" :sidechain %s}] :bars 1 :out %s}", file, out))
                    .hasMessageContaining(entry.getKey());
            assertThatThrownBy(() -> Sweeping.run(Jobs.of(
                            "{:chain [{%s}] :grid {:input [%s %s]} :dir %s}",
                            through, folder.resolve("good.wav"), file, folder.resolve("runs"))))
                    .hasMessageContaining(entry.getKey());
        }
        assertThatThrownBy(() ->
                        Rendering.of("{:chain [{%s :midi %s}] :out %s}", through, folder.resolve("good.wav"), out))
                .hasMessageContaining("good.wav");
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsOnly("good.wav", "bad.wav", "out.wav");
    }

    /** Renders the job that is its argument. */
    static final class Small {
        private Small() {}

        public static void main(String[] arguments) {
            Renderer.render(Job.of(Jobs.of("%s", arguments[0])), new Preview());
        }
    }

    @Test
    void anHourStreamsThroughLessMemoryThanItWouldFill() {
        Path in = folder.resolve("hour.wav");
        Path out = folder.resolve("out.wav");
        External.run("sox", "-n", "-r", 4000, "-b", 8, in, "synth", 1, "sine", 100, "vol", 0.5, "repeat", 3599);
        String job = Jobs.text(
                "{:chain [{%s}] :input %s :out %s :bits 8 :features [:loudness :centroid]}", through, in, out);
        Program.output(ChildJvm.command(Small.class, List.of("-Xmx56m"), List.of(job)));
        try (AudioReader reader = AudioReader.open(out)) {
            assertThat(reader.frames() * reader.channels()).isEqualTo(2 * 3600 * 4000);
        }
    }

    private static byte[] midi(String division, String... tracks) {
        StringBuilder hex = new StringBuilder(
                "4d54686400000006%04x%04x%s".formatted(tracks.length > 1 ? 1 : 0, tracks.length, division));
        for (String track : tracks)
            hex.append("4d54726b%08x%s".formatted(track.replace(" ", "").length() / 2, track.replace(" ", "")));
        return HexFormat.of().parseHex(hex);
    }

    /** The frames at 1 kHz where the sum of the sounding pitches changes, each with that sum; and then the length. */
    private String changes(byte[] midi, String more) throws IOException {
        Path file = Files.write(folder.resolve("chanson à deux.MID"), midi);
        float[] sums = Rendering.of(
                        "{:chain [{%s :midi %s}] :sample-rate 1000 %s}", fixture("probe", "Probe"), file, more)
                .samples()[1];
        return IntStream.range(0, sums.length)
                        .filter(i -> sums[i] != (i == 0 ? 0 : sums[i - 1]))
                        .mapToObj(i -> i + "=" + Math.round(128 * sums[i]) + " ")
                        .collect(Collectors.joining())
                + sums.length;
    }

    @Test
    void midiFollowsItsOwnTempoMapOrTheJobs() throws IOException {
        // Running status and velocity 0, under a tempo that halves after one quarter of 100 ticks.
        byte[] song = midi("0064", "00ff510307a120 64ff51030f4240 00ff2f00", "00903c40 643c00 004040 644000 64ff2f00");
        assertThat(changes(song, "")).isEqualTo("0=60 500=64 1500=0 2500");
        assertThat(changes(song, ":bpm 240")).isEqualTo("0=60 250=64 500=0 750");
        assertThat(changes(song, ":seconds 1 :tail 1")).isEqualTo("0=60 500=64 1000=0 2000");
    }

    @Test
    void midiWithSmpteTimeOverlapsAPedalAndMissingNoteOffs() throws IOException {
        String millisecondTicks = "e728";
        assertThat(changes(midi(millisecondTicks, "0a903c40 64803c00 0aff2f00"), ""))
                .isEqualTo("10=60 110=0 120");
        assertThat(changes(midi(millisecondTicks, "00903c40 0a3c40 0a3c00 0a3c00 0aff2f00"), ""))
                .isEqualTo("0=60 30=0 40");
        assertThat(changes(midi(millisecondTicks, "00b0407f 00903c40 0a803c00 28b04000 0aff2f00"), ""))
                .isEqualTo("0=60 50=0 60");
        assertThat(changes(midi(millisecondTicks, "00903c40 64ff2f00"), ":tail 0.1"))
                .isEqualTo("0=60 100=0 200");
    }

    @Test
    void aScriptAndAJobMayComeFromWindows() throws IOException {
        Files.writeString(
                folder.resolve("job.edn"),
                "{:chain [\"Twiddle Synth\"] ; a comment\r\n :seconds 0.5\r\n :out \"été.wav\"}\r\n",
                UTF_16);
        Files.writeString(
                folder.resolve("script.clj"), "\uFEFF; a comment\r\n(println (:frames (render \"job.edn\")))\r\n");
        assertThat(Program.output(Twiddle.command(folder, "run", "script.clj"))).isEqualTo("24000\n");
        assertThat(folder.resolve("été.wav")).isNotEmptyFile();
    }
}
