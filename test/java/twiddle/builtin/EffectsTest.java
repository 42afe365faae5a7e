package twiddle.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.testing.Jobs;
import twiddle.testing.Rendering;
import twiddle.testing.Renders;

class EffectsTest {
    private static final int RATE = 48_000;

    @TempDir
    Path folder;

    private float[][] through(String effect, String params, float[] input, String more) {
        Path file = Jobs.write(folder.resolve("in.wav"), RATE, input, input);
        return Rendering.of(
                        "{:chain [{:plugin \"Twiddle " + effect + "\" :params " + params + "}] :input %s " + more + "}",
                        file)
                .samples();
    }

    private static double decibels(float[] sound, double from, double to) {
        return 10
                * Math.log10(IntStream.range((int) (from * RATE), (int) (to * RATE))
                        .mapToDouble(i -> sound[i] * sound[i])
                        .average()
                        .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"120, 18000", "90, 24000"})
    void theDelayFollowsTheTempoFromSideToSide(int bpm, int gap) {
        float[][] sound = through(
                "Delay",
                "{:time 3/16 :mix 100 :feedback 50 :tone 20000 :ping-pong true}",
                new float[] {1},
                ":tail 2 :bpm " + bpm);
        assertThat(sound[0][gap]).isEqualTo(1);
        assertThat(Renders.peak(Arrays.copyOf(sound[0], gap))).isZero();
        assertThat(Renders.peak(Arrays.copyOf(sound[1], 2 * gap))).isZero();
        assertThat(sound[1][2 * gap]).isCloseTo(0.5f, within(0.05f));
        assertThat(sound[0][3 * gap]).isCloseTo(0.25f, within(0.05f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4})
    void theReverbFallsSixtyDecibelsInItsDecayAndIsWide(double decay) {
        Random random = new Random(1);
        float[] burst = Jobs.signal(
                4800,
                i -> random.nextGaussian() * 0.001
                        + IntStream.range(3, 30)
                                        .mapToDouble(k -> Math.sin(i * k * 0.0041 + k * k))
                                        .sum()
                                / 30);
        float[][] sound = through("Reverb", "{:mix 100 :decay " + decay + "}", burst, ":tail 4");
        double fall = decibels(sound[0], 0.3, 0.5) - decibels(sound[0], 0.3 + decay / 2, 0.5 + decay / 2);
        assertThat(fall).isCloseTo(30, within(4.0));
        float[] side = Jobs.signal(RATE, i -> sound[0][i] - sound[1][i]);
        assertThat(decibels(side, 0.2, 0.6)).isCloseTo(decibels(sound[0], 0.2, 0.6) + 3, within(3.0));
    }
}
