package twiddle.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.JavaData;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.testing.Jobs;
import twiddle.testing.Rendering;

class JobInputsTest {
    private static final int RATE = 48_000;
    private static final String SYNTH = ":key :synth :plugin \"Twiddle Synth\"";

    @TempDir
    Path folder;

    private static Rendered render(Map<String, ?> job) {
        return Renderer.render(Job.of(job), AudioSink.NONE);
    }

    private static long pitch(String keys) {
        Rendered made = Rendering.of("{:chain [{" + SYNTH + " " + keys + "}] :seconds 0.4 :features [:pitch]}")
                .result();
        return Math.round((Double) made.features().get(new Key("pitch")));
    }

    @Test
    void aResultIsTheNextInputAndKeepsItsRate() {
        float[] tone = Jobs.sine(440, 0.5, 24_000, 24_000);
        Rendered first = render(Map.of("chain", List.of(), "input", tone, "sample-rate", 24_000, "samples?", true));
        assertThat(first.samples().orElseThrow()).isDeepEqualTo(new float[][] {tone});
        Rendered second = render(
                Map.of("chain", List.of(), "input", first.data(), "sample-rate", RATE, "features", List.of("pitch")));
        assertThat(second.frames()).isEqualTo(RATE);
        assertThat((Double) second.features().get(new Key("pitch"))).isBetween(439.5, 440.5);
    }

    /** A sweep takes only what is streamed from a file, which has no limit on its length. */
    @Test
    void aResultInANumpyFileIsStreamedAtItsOwnRate() {
        float[] tone = Jobs.sine(440, 0.5, 24_000, 24_000);
        Path file = folder.resolve("first.npy");
        Rendered made = render(Map.of("chain", List.of(), "input", tone, "sample-rate", 24_000, "out", file));
        Object first = JavaData.of(made.data(), name -> name);
        assertThat(render(Map.of("chain", List.of(), "input", first)).sampleRate())
                .isEqualTo(24_000);
        Map<String, Object> job = Map.of(
                "chain", List.of("ZamEQ2"),
                "input", first,
                "sample-rate", RATE,
                "features", List.of("pitch"),
                "grid", Map.of("bpm", List.of(60)));
        assertThat((Double) SweepOperations.run(job).getFirst().get(new Key("pitch")))
                .isBetween(439.5, 440.5);
    }

    @Test
    void badArraysAreRefusedAtOnce() {
        assertThatThrownBy(() -> render(Map.of("chain", List.of(), "input", new float[][] {{1, 2}, {3}})))
                .hasMessageContaining("differ in length");
        assertThatThrownBy(() -> render(Map.of("chain", List.of(), "input", new float[2000][2])))
                .hasMessageContaining("for each channel");
        assertThatThrownBy(
                        () -> render(Map.of("chain", List.of("Twiddle Synth"), "seconds", 100_000, "samples?", true)))
                .hasMessageContaining("limit of " + Output.MAX_KEPT_SAMPLES);
        assertThatThrownBy(() -> pitch(":note 60 :automate {:cutoff {:values [0 2] :normalized? true}}"))
                .hasMessageContaining("normalized value");
        assertThatThrownBy(
                        () -> SweepOperations.run(Jobs.of("{:chain [\"ZamComp\"] :input [0.5 0.5] :grid {:bpm [60]}}")))
                .hasMessageContaining("from files");
    }

    @Test
    void aCurveWithItsOwnRateStaysAtItsLastValue() {
        float[] out = Rendering.of(
                        "{:chain [{:plugin \"ZamEQ2\" :automate {:master-gain {:values [-12 -6] :per-second 4}}}] :input %s}",
                        Jobs.write(folder.resolve("in.wav"), RATE, Jobs.signal(RATE, _ -> 0.5)))
                .samples()[0];
        assertThat(20 * Math.log10(out[RATE / 8] / 0.5)).isBetween(-9.2, -8.8);
        assertThat(20 * Math.log10(out[RATE - 1] / 0.5)).isBetween(-6.01, -5.99);
    }

    @Test
    void bendAndControllersReachTheInstrument() {
        assertThat(pitch(":note 69 :bend 1")).isEqualTo(494);
        assertThatThrownBy(() -> pitch(":note 69 :cc {\"99\" 5}")).hasMessageContaining("99");
    }

    @Test
    void oneTrackOrChannelOfAMidiFileIsPlayed() throws InvalidMidiDataException, IOException {
        Sequence sequence = new Sequence(Sequence.PPQ, 96);
        sequence.createTrack();
        for (int channel : List.of(0, 4)) {
            Track track = sequence.createTrack();
            track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, channel, 57 + 3 * channel, 100), 0));
            track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, channel, 57 + 3 * channel, 0), 96));
        }
        Path file = folder.resolve("two.mid");
        MidiSystem.write(sequence, 1, file.toFile());
        String midi = Jobs.text(":midi %s ", file);
        assertThat(List.of(
                        pitch(midi + ":midi-track 2"), pitch(midi + ":midi-track 3"), pitch(midi + ":midi-channel 5")))
                .containsExactly(220L, 440L, 440L);
        assertThatThrownBy(() -> pitch(midi + ":midi-track 1")).hasMessageContaining("nothing to play in track 1");
        assertThatThrownBy(() -> pitch(midi + ":midi-track 4")).hasMessageContaining("has no track 4");
    }

    @Test
    void aBadValueInAPointsFileIsNamedWithItsLine() throws IOException {
        for (String bad : List.of("60,loud", "h9,500")) {
            Path points = Files.writeString(folder.resolve("points.csv"), "note,synth.cutoff\n60,500\n\n" + bad + "\n");
            assertThatThrownBy(() -> SweepOperations.run(
                            Jobs.of("{:chain [{" + SYNTH + "}] :seconds 0.1 :points %s :workers 1}", points)))
                    .hasMessageStartingWith(points + ", line 4: ");
        }
    }
}
