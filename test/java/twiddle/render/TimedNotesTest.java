package twiddle.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.testing.Jobs;
import twiddle.testing.Rendering;

class TimedNotesTest {
    private static final int RATE = 48_000;
    private static final String SYNTH = ":key :synth :plugin \"Twiddle Synth\"";

    private static float[] played(String keys, String job) {
        return Rendering.of("{:chain [{" + SYNTH + " " + keys + "}] " + job + "}")
                .samples()[0];
    }

    private static double level(float[] samples, double from, double to) {
        return Math.sqrt(IntStream.range((int) (from * RATE), (int) (to * RATE))
                .mapToDouble(i -> samples[i] * samples[i])
                .average()
                .orElseThrow());
    }

    @Test
    void aNoteIsStruckOnceAndHeld() {
        assertThat(played(":note \"c4\" :velocity 0.5", ":seconds 1.5"))
                .isEqualTo(played(":notes 60 :velocity 0.5", ":seconds 1.5"));
        assertThat(played(":note 60", ":seconds 3"))
                .isEqualTo(played(":notes 60", ":seconds 3 :bpm 60"))
                .isNotEqualTo(played(":notes 60", ":seconds 3"));
        float[] released = played(":note 60 :hold 0.5", ":seconds 4");
        assertThat(level(released, 0.3, 0.5)).isGreaterThan(0.01);
        assertThat(level(released, 2, 4)).isLessThan(1e-4);
    }

    @Test
    void aListPlacesNotesInSecondsAndGivesTheLength() {
        assertThat(played(":note-list [{:note 67 :start 1 :length 1 :velocity 0.8} {:note \"c4\" :length 1}]", ""))
                .hasSize(2 * RATE)
                .isEqualTo(played(":notes \"60 67\"", ":bars 1"));
    }

    @Test
    void monoIsTheMeanOfTheChannels(@TempDir Path folder) {
        Path file = Jobs.write(folder.resolve("in.wav"), RATE, new float[] {0.5f, 0.25f}, new float[] {0, -0.75f});
        Rendering made = Rendering.of("{:chain [] :input %s :mono? true}", file);
        assertThat(made.samples()).isDeepEqualTo(new float[][] {{0.25f, -0.25f}});
        assertThat(made.result().peak()).isEqualTo(0.25);
    }

    @Test
    void notesLengthsAndRatesCanBeAxes(@TempDir Path folder) {
        var rows = SweepOperations.run(Jobs.of(
                "{:chain [{" + SYNTH
                        + "}] :grid [[[:synth :note] [57 \"a4\"]] [:hold [0.25]] [:seconds [0.3]] [:sample-rate [22050 48000]]] :features [:pitch] :audio? true :dir %s :workers 1 :nice 0}",
                folder));
        assertThat(rows)
                .extracting(row -> Math.round(((Number) row.get(new Key("pitch"))).doubleValue()))
                .containsExactly(220L, 220L, 440L, 440L);
        assertThat(rows)
                .extracting(row -> Jobs.read(folder.resolve((String) row.get(new Key("file"))))[0].length)
                .containsExactly(6615, 14_400, 6615, 14_400);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> played(":hold 1", ":seconds 1")).hasMessageContaining("no :note");
        assertThatThrownBy(() -> played(":note \"c4 e4\"", ":seconds 1")).hasMessageContaining("one pitch");
        assertThatThrownBy(() -> played(":note 60", "")).hasMessageContaining("no length");
    }
}
