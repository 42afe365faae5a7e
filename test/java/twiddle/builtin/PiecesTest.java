package twiddle.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Rendering;
import twiddle.testing.Renders;
import twiddle.testing.Twiddle;

/** Runs the pieces in examples/ as a user would, and listens to what they write. */
class PiecesTest {
    private static final int RATE = 48_000;

    @TempDir
    static Path folder;

    @BeforeAll
    static void play() {
        String pieces = Stream.of("beat", "chords", "sections")
                .map(name -> Jobs.text(
                        "(load-file %s) (hush) (doseq [key [:drums :bass :keys :room]] (try (unload key) (catch Exception _)))",
                        Path.of("examples", name + ".clj").toAbsolutePath()))
                .collect(Collectors.joining(" "));
        Program.Result result = Program.run(Twiddle.command(folder, "eval", pieces));
        assertThat(result.err()).isEmpty();
    }

    private static float[][] piece(String name) {
        float[][] sound = Jobs.read(folder.resolve(name + ".wav"));
        assertThat(Renders.peak(sound[0])).isBetween(0.2, 1.0);
        return sound;
    }

    /** The amplitude at a pitch, over a stretch of seconds. */
    private static double at(float[] sound, double pitch, double from, double to) {
        double step = 2 * Math.PI * 440 * Math.pow(2, (pitch - 69) / 12) / RATE;
        int length = (int) ((to - from) * RATE);
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < length; i++) {
            double windowed = sound[(int) (from * RATE) + i] * (1 - Math.cos(2 * Math.PI * i / length));
            real += windowed * Math.cos(step * i);
            imaginary += windowed * Math.sin(step * i);
        }
        return 2 * Math.hypot(real, imaginary) / length;
    }

    private static double level(float[] sound, double from, double to) {
        return Math.sqrt(IntStream.range((int) (from * RATE), (int) (to * RATE))
                .mapToDouble(i -> sound[i] * sound[i])
                .average()
                .orElseThrow());
    }

    @Test
    void theBeatHasABackbeatAFillAndABassThatMoves() {
        float[] sound = piece("beat")[0];
        float[] treble = Jobs.signal(sound.length - 1, i -> sound[i + 1] - sound[i]);
        for (double snare = 0.5; snare < 7; snare += 2)
            assertThat(level(treble, snare + 0.04, snare + 0.1))
                    .isGreaterThan(3 * level(treble, snare + 0.29, snare + 0.35));
        double snaresPitch = 53.7;
        assertThat(at(sound, snaresPitch, 7.625, 7.7)).isGreaterThan(1.5 * at(sound, snaresPitch, 5.625, 5.7));
        assertThat(at(sound, 45, 0.76, 0.95)).isGreaterThan(3 * at(sound, 41, 0.76, 0.95));
        assertThat(at(sound, 41, 4.76, 4.95)).isGreaterThan(3 * at(sound, 45, 4.76, 4.95));
    }

    @Test
    void theChordsAreTheLoudestNotesOfTheirOctave() {
        float[] sound = piece("chords")[0];
        List<List<Integer>> heard = IntStream.range(0, 4)
                .mapToObj(bar -> IntStream.rangeClosed(57, 68)
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                pitch -> -at(sound, pitch, 2.5 * bar + 0.3, 2.5 * bar + 1.2)))
                        .limit(4)
                        .sorted()
                        .toList())
                .toList();
        assertThat(heard)
                .containsExactly(
                        List.of(58, 60, 63, 67),
                        List.of(57, 60, 63, 65),
                        List.of(57, 58, 62, 65),
                        List.of(59, 62, 65, 68));
    }

    @Test
    void theSectionsFadeInComeAndGoAndEnd() {
        float[] sound = piece("sections")[0];
        assertThat(IntStream.range(0, 4)
                        .mapToObj(bar -> level(sound, 2 * bar, 2 * bar + 2))
                        .toList())
                .isSorted();
        assertThat(level(sound, 0, 2)).isLessThan(level(sound, 6, 8) / 10);
        List<Boolean> bass = IntStream.of(2, 4, 9, 10)
                .mapToObj(bar -> at(sound, 38, 2 * bar + 0.75, 2 * bar + 1) > 0.01)
                .toList();
        assertThat(bass).containsExactly(false, true, false, true);
        assertThat(level(sound, 34, 36)).isLessThan(1e-3);
    }

    @Test
    void twoTuningsOfOneKeyAreTwoVoicesAndEachHasItsSide() {
        String job = "{:chain [{:plugin \"Twiddle Synth\" :params {:osc-b-level 0} :notes %s}] :bars 1 :bpm 30}";
        float[] doubled = Rendering.of(job, "\"60,60.06\"").samples()[0];
        assertThat(at(doubled, 60, 1, 7)).isGreaterThan(0.01).isCloseTo(at(doubled, 60.06, 1, 7), withinPercentage(15));
        float[][] apart =
                Rendering.of(job, "#twiddle/pattern (jux (transpose 7) \"c4\")").samples();
        assertThat(at(apart[0], 60, 1, 2)).isGreaterThan(100 * at(apart[1], 60, 1, 2));
        assertThat(at(apart[1], 67, 1, 2)).isGreaterThan(100 * at(apart[0], 67, 1, 2));
        float[][] both = Rendering.of(job, "#twiddle/pattern (jux (it) \"c4\")").samples();
        assertThat(both[0]).isEqualTo(apart[0]);
    }
}
