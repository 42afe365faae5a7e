package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.ChildJvm;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.media.Encoder.Format;
import twiddle.testing.External;
import twiddle.testing.Program;

class AudioWriterTest {
    private static final int RATE = 48_000;
    private static final float[][] TONES = Sounds.tones(2, 10_000, RATE);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "a.wav, , 32-bit Floating Point, 1e-7",
        "Été 1.WAV, 8, 8-bit Unsigned, 0.003",
        "a.wav, 16, 16-bit Signed, 1e-5",
        "a.wav, 24, 24-bit Signed, 1e-7",
        "a.wav, int32, 32-bit Signed, 1e-7",
        "a.wav, 64, 64-bit Floating Point, 1e-7",
        "a.aiff, , 24-bit Signed, 1e-7",
        "a.flac, , 24-bit FLAC, 1e-7",
        "a.flac, 16, 16-bit FLAC, 1e-5",
        "a.ogg, , Vorbis, 0.02",
    })
    void writesWhatSoxReads(String name, String bits, String encoding, double tolerance) throws IOException {
        Object option = bits == null ? null : bits.matches("\\d+") ? (Object) Long.valueOf(bits) : new Key(bits);
        Path file = Sounds.write(folder.resolve(name), TONES, RATE, option);
        assertThat(External.run("soxi", file)).contains(encoding, "48000", "10000 samples");
        assertThat(Sounds.error(Sounds.readWithSox(file, 2), TONES)).isLessThan(tolerance);
    }

    @Test
    void countsWhatClipsAndNeverWraps() {
        float[][] loud = {{1, -1, 1.5f, -7, Float.NaN, 0.25f}};
        for (int bits : new int[] {16, 32}) {
            Path file = folder.resolve(bits + ".wav");
            try (AudioWriter writer = AudioWriter.create(file, RATE, 1, Optional.of(bits))) {
                writer.write(loud, 0, 6);
                writer.commit();
                assertThat(writer.clipped()).isEqualTo(bits == 16 ? 3 : 0);
            }
            float top = 32_767f / 32_768;
            assertThat(Sounds.read(AudioReader.open(file))[0])
                    .isEqualTo(bits == 16 ? new float[] {top, -1, top, -1, 0, 0.25f} : loud[0]);
        }
    }

    @Test
    void writesOverItsInputOnlyOnCommit() throws IOException {
        Path file = Sounds.write(folder.resolve("a.wav"), TONES, RATE, 16);
        byte[] before = Files.readAllBytes(file);
        try (AudioWriter abandoned = AudioWriter.create(file, RATE, 1, Optional.empty())) {
            abandoned.write(TONES, 0, 100);
        }
        float[][] block = new float[2][1000];
        try (AudioReader in = AudioReader.open(file);
                AudioWriter out = AudioWriter.create(file, RATE, 2, Optional.of(16))) {
            for (int count; (count = in.read(block, 1000)) > 0; ) out.write(block, 0, count);
            out.commit();
        }
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("a.wav");
    }

    @Test
    void equalSamplesGiveEqualBytesAtAnyTimeInAnyBlocks() throws Exception {
        List<String> names = List.of("a.wav", "a.rf64", "a.aiff", "a.flac", "a.ogg", "a.opus", "a.mp3");
        for (String name : names) Sounds.write(folder.resolve(name), TONES, RATE, name.endsWith("aiff") ? 32 : null);
        Thread.sleep(1001);
        for (String name : names) {
            Path again = folder.resolve("again-" + name);
            Optional<Object> bits = name.endsWith("aiff") ? Optional.of(32) : Optional.empty();
            try (AudioWriter writer = AudioWriter.create(again, RATE, 2, bits)) {
                for (int at = 0; at < 10_000; at += 100) writer.write(TONES, at, 100);
                writer.commit();
            }
            assertThat(again).hasSameBinaryContentAs(folder.resolve(name));
            assertThat(Sounds.error(Sounds.read(AudioReader.open(again)), TONES))
                    .as(name)
                    .isLessThan(0.05);
        }
    }

    @Test
    void aWavThatOutgrowsItsHeaderBecomesRf64() throws IOException {
        Path file = folder.resolve("long.wav");
        try (AudioWriter writer = new AudioWriter(new Format(file, Container.WAV, Encoding.INT_24, RATE, 2), 40_000)) {
            for (int at = 0; at < 10_000; at += 1000) writer.write(TONES, at, 1000);
            writer.commit();
        }
        assertThat(folder.toFile().list()).containsExactly("long.wav");
        assertThat(Files.readString(file, ISO_8859_1)).startsWith("RF64");
        assertThat(Sounds.error(Sounds.readWithSox(file, 2), TONES)).isLessThan(1e-7);
    }

    @Test
    void anAiffThatOutgrowsItsHeaderIsRefused() {
        Format format = new Format(folder.resolve("long.aiff"), Container.AIFF, Encoding.INT_24, RATE, 2);
        try (AudioWriter writer = new AudioWriter(format, 40_000)) {
            assertThatThrownBy(() -> writer.write(TONES, 0, 10_000)).hasMessageContaining("limit of 4 GiB");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.xyz, 48000, 2, , End its name in .wav",
        "wav, 48000, 2, , End its name in .wav",
        "a.wav, 48000, 2, 12, :bits must be",
        "a.flac, 48000, 2, 32, FLAC takes",
        "a.mp3, 48000, 2, 16, no bit depth",
        "a.flac, 48000, 9, , up to 8 channels",
        "a.mp3, 96000, 2, , standard rate",
        "a.opus, 44100, 2, , Opus runs at",
        "a.ogg, 384000, 2, , Vorbis holds",
        "a.wav, 48000, 1025, , limit of 1024",
    })
    void refusesAtOnceWhatCannotBeWritten(String name, int rate, int channels, Integer bits, String why) {
        assertThatThrownBy(() -> AudioWriter.create(folder.resolve(name), rate, channels, Optional.ofNullable(bits)))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContaining(why);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFullDiskIsAnErrorAndLeavesNothing() {
        String out = Program.run(Sounds.withLittleRoom(8, Overfill.class, folder.toString()))
                .out();
        assertThat(out.lines())
                .hasSize(8)
                .allMatch(line -> line.matches("Cannot write .*: (File too large|the disk may be full)\\."));
        assertThat(folder).isEmptyDirectory();
    }

    static final class Overfill {
        public static void main(String[] arguments) {
            for (String name : List.of("a.wav", "a.flac", "a.ogg", "a.mp3")) {
                // The short ones fail only as the encoder closes.
                for (int frames : new int[] {name.matches("a.(wav|flac)") ? 2000 : 24_000, 200_000}) {
                    float[][] noise = new float[2][frames];
                    Random random = new Random(1);
                    for (int i = 0; i < 2 * frames; i++) noise[i % 2][i / 2] = random.nextFloat() - 0.5f;
                    try {
                        System.out.println(Sounds.write(Path.of(arguments[0], name), noise, RATE, null));
                    } catch (TwiddleException e) {
                        System.out.println(e.getMessage());
                    }
                }
            }
        }
    }

    @Test
    void anHourStreamsThroughASmallHeap() {
        ProcessBuilder command = ChildJvm.command(Hour.class, List.of("-Xmx16m"), List.of(folder + "/hour.wav"));
        assertThat(Program.run(command).out()).isEqualToIgnoringNewLines(String.valueOf(3600 * 11_025));
    }

    static final class Hour {
        public static void main(String[] arguments) {
            float[][] second = Sounds.tones(1, 8000, 8000);
            try (AudioWriter writer = AudioWriter.create(Path.of(arguments[0]), 8000, 1, Optional.of(8))) {
                for (int i = 0; i < 3600; i++) writer.write(second, 0, 8000);
                writer.commit();
            }
            long total = 0;
            try (AudioReader reader = AudioReader.open(Path.of(arguments[0]), 11_025)) {
                for (int count; (count = reader.read(second, 8000)) > 0; ) total += count;
            }
            System.out.println(total);
        }
    }
}
