package twiddle.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.FileVersion;
import twiddle.base.Notices;
import twiddle.data.Key;
import twiddle.testing.Jobs;
import twiddle.testing.Rendering;
import twiddle.testing.Renders;

/** Plays ramps, whose value tells which part of the file is heard. */
class SamplerTest {
    private static final int RATE = 48_000;
    private static final int LENGTH = 4800;

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() throws IOException {
        Jobs.write(folder.resolve("ramp.wav"), RATE, Jobs.signal(LENGTH, i -> (double) i / LENGTH));
        Jobs.write(folder.resolve("long.flac"), 22_050, Jobs.signal(44_100, _ -> 0.25));
        for (int n = 0; n < 4; n++) {
            double level = (n + 1) / 8.0;
            Jobs.write(
                    folder.resolve("tabla/" + "aBcD".charAt(n) + ".wav"),
                    RATE,
                    Jobs.signal(LENGTH, _ -> level),
                    new float[LENGTH]);
        }
        Files.writeString(folder.resolve("tabla/a.wav.asd"), "beside the sound");
        Files.writeString(folder.resolve("broken.wav"), "no sound");
    }

    private float[][] play(String pattern) {
        return Rendering.of(
                        "{:chain [{:plugin \"Twiddle Sampler\" :samples %s :velocity 1 :notes " + pattern
                                + "}] :bars 1}",
                        folder)
                .samples();
    }

    @Test
    void aNumberPicksAFileAndGoesRound() {
        float[][] sound = play("\"tabla tabla:3 tabla:5 ramp\"");
        assertThat(new float[] {sound[0][0], sound[0][24_000], sound[0][48_000], sound[0][72_000 + 2400]})
                .containsExactly(0.125f, 0.5f, 0.25f, 0.5f);
        assertThat(sound[1][0]).isZero();
        assertThat(sound[0][LENGTH]).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (lock :speed 2 "ramp")                      | 1200  | 0.5
            (lock :speed -1 "ramp")                     | 1199  | 0.75
            (lock :pitch -12 "ramp")                    | 4800  | 0.5
            (sample "ramp" "c5")                        | 600   | 0.25
            (lock :begin 0.5 "ramp")                    | 1200  | 0.75
            (lock :end 0.5 "ramp")                      | 2500  | 0
            (lock :gain -6.0206 "ramp")                 | 2400  | 0.25
            (lock :pan 1 "ramp")                        | 2400  | 0
            (chop 4 "ramp")                             | 48600 | 0.625
            (rev (chop 4 "ramp"))                       | 600   | 0.875
            (lock :speed "2 ~" "ramp*2")                | 49200 | 0.25
            (lock :speed "[1,2]" "ramp")                | 1200  | 0.75
            "long long"                                 | 60000 | 0.5
            (lock :cut 1 "long long")                   | 60000 | 0.25
            (lock :gate true (legato 0.25 "long"))      | 23000 | 0.25
            (lock :gate true (legato 0.25 "long"))      | 25000 | 0
            """)
    void eachNoteHasItsOwnSettings(String pattern, int frame, double level) {
        assertThat((double) play("#twiddle/pattern " + pattern)[0][frame]).isCloseTo(level, within(1e-3));
    }

    @Test
    void whatIsMissingOrBrokenIsNamedOnceAndTheRestPlays() {
        List<String> said = new CopyOnWriteArrayList<>();
        try (var _ = Notices.listen(said::add)) {
            assertThat(play("\"tabal*2 broken*2 tabla\"")[0][64_000]).isEqualTo(0.125f);
        }
        assertThat(said)
                .hasSize(2)
                .anyMatch(text -> text.contains("tabal") && text.contains("tabla"))
                .anyMatch(text -> text.contains("broken.wav"));
    }

    @Test
    void theSamplesUnusedLongestMakeRoomAndOneTooLargeIsRefused() {
        SampleCache cache = new SampleCache(5 * LENGTH * Float.BYTES);
        Function<String, Sample> load = name -> {
            Sample sample = cache.get(FileVersion.of(folder.resolve(name)).orElseThrow());
            sample.await();
            return sample;
        };
        Sample first = load.apply("tabla/a.wav");
        Sample second = load.apply("tabla/B.wav");
        assertThat(load.apply("tabla/a.wav")).isSameAs(first);
        assertThat(load.apply("tabla/c.wav").sound()).isNotNull();
        assertThat(load.apply("tabla/a.wav")).isSameAs(first);
        assertThat(load.apply("tabla/B.wav")).isNotSameAs(second);
        assertThat(load.apply("long.flac").sound()).isNull();
    }

    @Test
    void theKitRisesFromKickToHiHatAndTheClosedOneEndsTheOpen() {
        List<Double> centroids = Stream.of("bd", "lt", "mt", "ht", "cp", "sd", "hh")
                .map(drum -> (Double) Rendering.of("{:chain [{:plugin \"Twiddle Sampler\" :notes \"" + drum
                                + "\"}] :seconds 0.5 :features [:centroid]}")
                        .result()
                        .features()
                        .get(new Key("centroid")))
                .toList();
        assertThat(centroids).isSorted();
        assertThat(play("\"bd sd oh rd\"")).isDeepEqualTo(play("\"36 38 46 51\""));
        assertThat(Renders.peak(Arrays.copyOfRange(play("\"oh ~!15\"")[0], 14_000, 20_000)))
                .isGreaterThan(0.01);
        assertThat(Renders.peak(Arrays.copyOfRange(play("\"oh hh ~!14\"")[0], 14_000, 20_000)))
                .isZero();
    }

    @Test
    void opensTheSampleOfVersionOne() throws IOException {
        SampleFolders folders = new SampleFolders();
        folders.load(Files.readAllBytes(Path.of("test/resources/samples/sampler-state-1.edn")));
        folders.add(folder);
        SampleFolders again = new SampleFolders();
        again.load(folders.state());
        assertThat(new String(again.state(), UTF_8)).contains("/home/me/samples");
        assertThat(again.find("tabla:1")).isPresent();
    }
}
