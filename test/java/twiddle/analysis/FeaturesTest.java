package twiddle.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twiddle.testing.Jobs.signal;
import static twiddle.testing.Jobs.sine;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.data.Key;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Program;

class FeaturesTest {
    private static final int RATE = 48_000;

    @TempDir
    Path folder;

    private static RepeatableSound sound(int rate, int block, float[]... channels) {
        return sink -> {
            sink.begin(rate, channels.length);
            int frames = channels[0].length;
            for (int at = 0; at < frames; at += block) sink.write(channels, at, Math.min(block, frames - at));
        };
    }

    private static Double measure(String feature, RepeatableSound sound) {
        return (Double) Features.of(List.of(feature.replaceFirst("-\\d+", "")))
                .measure(sound)
                .get(new Key(feature));
    }

    private static Double measure(String feature, float[]... channels) {
        return measure(feature, sound(RATE, 500, channels));
    }

    private static float[] noise(double level, int frames) {
        Random random = new Random(1);
        return signal(frames, _ -> level * (2 * random.nextDouble() - 1));
    }

    /** The numbers that a tool prints, on either stream, after a label. */
    private static double[] reported(String label, String... command) {
        Program.Result result = Program.run(new ProcessBuilder(command));
        return Pattern.compile(label + "\\s*(-?[\\d.]+(e[-+]?\\d+)?)")
                .matcher(result.out() + result.err())
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    private static double[] ffmpeg(Path file, String filter, String label) {
        return reported(
                label, "ffmpeg", "-nostdin", "-nostats", "-i", file.toString(), "-af", filter, "-f", "null", "-");
    }

    @Test
    void aSineHasItsLevelsAndItsFrequency() {
        float[] tone = sine(1000, 0.5, RATE, RATE);
        assertThat(measure("peak", tone)).isEqualTo(0.5);
        assertThat(measure("rms", tone)).isCloseTo(0.5 / Math.sqrt(2), within(1e-7));
        assertThat(measure("centroid", tone)).isCloseTo(1000, withinPercentage(1.5));
        assertThat(measure("rolloff", tone)).isCloseTo(1000, within(40.0));
        assertThat(measure("flatness", tone)).isLessThan(0.01);
    }

    @Test
    void whiteNoiseIsFlatAndHasNoPitch() {
        float[] hiss = noise(0.5, 2 * RATE);
        assertThat(measure("centroid", hiss)).isCloseTo(RATE / 4.0, withinPercentage(1));
        assertThat(measure("rolloff", hiss)).isCloseTo(0.85 * RATE / 2, withinPercentage(1));
        // The geometric over the arithmetic mean of a Rayleigh distribution.
        assertThat(measure("flatness", hiss)).isCloseTo(0.8455, within(0.005));
        assertThat(measure("pitch", hiss)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"27.5, 48000", "110, 44100", "440, 8000", "440, 192000", "1975.5, 48000", "4186, 44100"})
    void findsAFundamentalThatIsWeakerThanItsOctave(double hertz, int rate) {
        float[] first = sine(hertz, 0.3, rate / 2, rate);
        float[] second = sine(2 * hertz, 0.4, rate / 2, rate);
        float[] both = signal(first.length, i -> first[i] + second[i]);
        float[] opposite = signal(first.length, i -> -both[i]);
        assertThat(measure("pitch", sound(rate, 333, both, opposite))).isCloseTo(hertz, withinPercentage(0.5));
    }

    @Test
    void silenceAndDirectCurrentLackWhatTheyLack() {
        Map<Key, Object> silence = Features.of(null).measure(sound(RATE, 512, new float[RATE]));
        assertThat(silence).containsEntry(new Key("rms"), 0.0).containsEntry(new Key("peak"), 0.0);
        assertThat(silence.values().stream().filter(value -> value == null)).hasSize(silence.size() - 2);
        assertThat(measure("pitch", signal(RATE, _ -> 0.3))).isNull();
        assertThat(measure("loudness", sine(1000, 0.5, RATE / 4, RATE))).isNull();
        assertThat(measure("centroid", new float[] {1})).isCloseTo(RATE / 4.0, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"48000", "44100", "96000"})
    void aFullScaleSineInOneChannelIsMinusThreeLufs(int rate) {
        assertThat(measure("loudness", sound(rate, 777, sine(997, 1, 2 * rate, rate))))
                .isCloseTo(-3.01, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"1, 44100", "2, 48000", "6, 48000"})
    void gatedLoudnessAgreesWithFfmpeg(int count, int rate) {
        float[] hiss = noise(0.3, 6 * rate);
        float[][] channels = new float[count][];
        for (int c = 0; c < count; c++) {
            float[] tone = sine(60 * (c + 1), 0.1 * (c + 1), hiss.length, rate);
            channels[c] = signal(hiss.length, i -> (hiss[i] + tone[i]) * (i < 3 * rate ? 1 : i < 5 * rate ? 0.02 : 0));
        }
        Path file = Jobs.write(folder.resolve("gated.wav"), rate, channels);
        double[] theirs = ffmpeg(file, "ebur128", "I:");
        assertThat(measure("loudness", RepeatableSound.of(file))).isCloseTo(theirs[theirs.length - 1], within(0.1));
    }

    @Test
    void levelsAgreeWithSoxAndSpectraWithFfmpeg() {
        Path file = folder.resolve("pink.wav");
        External.run(
                "sox",
                "-R",
                "-n",
                "-r",
                RATE,
                "-e",
                "float",
                "-b",
                32,
                file,
                "synth",
                3,
                "pinknoise",
                "vol",
                0.4,
                "lowpass",
                -1,
                4000);
        RepeatableSound pink = RepeatableSound.of(file);
        String[] sox = {"sox", file.toString(), "-n", "stats"};
        assertThat(20 * Math.log10(measure("rms", pink))).isCloseTo(reported("RMS lev dB", sox)[0], within(0.006));
        assertThat(20 * Math.log10(measure("peak", pink))).isCloseTo(reported("Pk lev dB", sox)[0], within(0.006));
        for (String feature : List.of("centroid", "rolloff", "flatness")) {
            double[] frames = ffmpeg(file, "aspectralstats,ametadata=print", feature + "=");
            double mean = Arrays.stream(frames, 2, frames.length - 2).average().orElseThrow();
            assertThat(measure(feature, pink)).as(feature).isCloseTo(mean, withinPercentage(3));
        }
    }

    @Test
    void theMfccsOfAClickAreThoseOfTheBandsWidths() {
        // Centred under the first window, a click of 1 puts a power of (4 / 2048)^2 in every bin.
        Map<Key, Object> mfcc = Features.of(List.of("mfcc")).measure(sound(RATE, 1, new float[] {1}));
        double top = 2595 * Math.log10(1 + RATE / 2.0 / 700);
        IntToDoubleFunction edge = i -> 700 * (Math.pow(10, top * i / 41 / 2595) - 1) * 2048 / RATE;
        for (int n = 0; n < 13; n++) {
            double sum = 0;
            for (int band = 0; band < 40; band++) {
                double area = (edge.applyAsDouble(band + 2) - edge.applyAsDouble(band)) / 2;
                sum += 10 * Math.log10(area / 512 / 512) * Math.cos(Math.PI * n * (2 * band + 1) / 80);
            }
            assertThat((Double) mfcc.get(new Key("mfcc-" + n)))
                    .isCloseTo(sum * Math.sqrt((n == 0 ? 1 : 2) / 40.0), within(0.1));
        }
    }

    @Test
    void gainMovesOnlyTheFirstMfccAndTheDistance() {
        float[] loud = noise(0.5, RATE);
        float[] quiet = noise(0.05, RATE);
        assertThat(measure("mfcc-0", loud) - measure("mfcc-0", quiet)).isCloseTo(20 * Math.sqrt(40), within(1e-3));
        assertThat(measure("mfcc-1", loud)).isCloseTo(measure("mfcc-1", quiet), within(1e-3));
        Features distance = Features.of(Jobs.of("{:d {:to %s}}", Jobs.write(folder.resolve("loud.wav"), RATE, loud)));
        assertThat(distance.measure(sound(RATE, 100, loud))).containsValue(0.0);
        assertThat((Double) distance.measure(sound(RATE, 100, quiet)).get(new Key("d")))
                .isCloseTo(20, within(1e-3));
        assertThat((Double)
                        distance.measure(sound(RATE, 100, noise(0.5, RATE / 2))).get(new Key("d")))
                .isGreaterThan(40);
    }

    @Test
    void noValueDependsOnTheBlockSize() {
        float[] left = sine(220, 0.5, RATE, RATE);
        float[] right = noise(0.1, RATE);
        assertThat(Features.of(null).measure(sound(RATE, 7, left, right)))
                .doesNotContainValue(null)
                .isEqualTo(Features.of(null).measure(sound(RATE, RATE, left, right)));
    }

    @Test
    void aFunctionGetsTheSamplesAndItsFailuresAreNamed() {
        Function<Map<Key, Object>, Object> last =
                given -> ((float[]) ((List<?>) given.get(new Key("samples"))).get(1))[2];
        RepeatableSound stereo = sound(RATE, 2, new float[] {0, 0, 0}, new float[] {0, 0, 0.25f});
        assertThat(Features.of(List.of("peak", Map.of("last", last)))
                        .measure(stereo)
                        .values())
                .containsExactly(0.25, 0.25);
        Function<Object, Object> many = _ -> List.of(1, 2);
        assertThatThrownBy(() -> Features.of(Map.of("many", many)).measure(stereo))
                .hasMessageContainingAll(":many failed", "one number");
        assertThatThrownBy(() -> Features.of(List.of("centriod"))).hasMessageContaining("Did you mean :centroid?");
        assertThatThrownBy(() -> Features.of(List.of("rms", "rms"))).hasMessageContaining("twice");
    }

    @Test
    void refusesWhatIsTooLongToHold() {
        Clip cut = new Clip(2);
        sound(RATE, 3, new float[3]).play(cut);
        assertThatThrownBy(() -> Features.requireWhole(cut)).hasMessageContaining("" + Features.MAX_FUNCTION_SAMPLES);
        Path lengthy = Jobs.write(folder.resolve("long.wav"), 100, new float[100 * ComparisonSound.MAX_SECONDS + 1]);
        assertThatThrownBy(() -> new ComparisonSound(lengthy).frames(RATE))
                .hasMessageContaining("limit of 600 seconds");
    }
}
