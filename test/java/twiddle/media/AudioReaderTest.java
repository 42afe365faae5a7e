package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.TwiddleException;
import twiddle.testing.External;

class AudioReaderTest {
    private static final int RATE = 44_100;
    private static final String SOX = "sox -V1 -D \"$0\" ";
    private static final String FFMPEG = "ffmpeg -v error -i \"$0\" ";

    @TempDir
    Path folder;

    /** A second of tones, converted by a command that reads $0 and writes $1. */
    private Path made(String name, int channels, String command) {
        Path source = Sounds.write(folder.resolve("source.wav"), Sounds.tones(channels, RATE, RATE), RATE, null);
        External.run("sh", "-c", command, source, folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({
        "8.wav, 1, 0.005, " + SOX + "-b 8 \"$1\"",
        "Été à Paris.WAV, 2, 2e-5, " + SOX + "-b 16 \"$1\"",
        "extensible.wav, 6, 1e-7, " + SOX + "-b 24 \"$1\"",
        "32.wav, 2, 1e-7, " + SOX + "-b 32 -e signed \"$1\"",
        "float.wav, 2, 1e-7, " + SOX + "-b 32 -e float \"$1\"",
        "double.wav, 2, 1e-7, " + SOX + "-b 64 -e float \"$1\"",
        "big-endian.wav, 2, 2e-5, " + SOX + "-b 16 -B \"$1\"",
        "alaw.wav, 1, 0.01, " + SOX + "-e a-law \"$1\"",
        "a.AIFF, 2, 1e-7, " + SOX + "-b 24 \"$1\"",
        "a.flac, 2, 1e-7, " + SOX + "-b 24 \"$1\"",
        "a.ogg, 2, 0.02, " + SOX + "\"$1\"",
        "flac-in-disguise.wav, 2, 2e-5, " + SOX + "-b 16 -t flac \"$1\"",
        "rf64.wav, 2, 2e-5, " + FFMPEG + "-rf64 always -write_bext 1 \"$1\"",
        "piped.wav, 2, 2e-5, " + FFMPEG + "-f wav - | cat > \"$1\"",
        "piped-by-sox.wav, 2, 2e-5, " + SOX
                + "-t f32 - | sox -V1 -D -t f32 -r 44100 -c 2 - -b 16 -t wav - | cat > \"$1\"",
        "piped.flac, 2, 1e-6, " + FFMPEG + "-f flac - | cat > \"$1\"",
        "a.mp3, 2, 0.03, " + FFMPEG + "-metadata title=Été \"$1\"",
    })
    void readsWhatOtherProgramsWrite(String name, int channels, double tolerance, String command) {
        AudioReader reader = AudioReader.open(made(name, channels, command));
        assertThat(reader.sampleRate()).isEqualTo(RATE);
        assertThat(reader.channels()).isEqualTo(channels);
        assertThat(reader.frames()).isEqualTo(RATE);
        assertThat(Sounds.error(Sounds.read(reader), Sounds.tones(channels, RATE, RATE)))
                .isLessThan(tolerance);
    }

    @ParameterizedTest
    @CsvSource({"ima-adpcm", "ms-adpcm"})
    void readsAdpcmToTheEndOfItsLastBlock(String encoding) {
        float[][] samples = Sounds.read(AudioReader.open(made("a.wav", 1, SOX + "-e " + encoding + " \"$1\"")));
        assertThat(samples[0].length).isBetween(RATE, RATE + 4096);
        assertThat(Sounds.error(samples, Sounds.tones(1, RATE, RATE))).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"-b:a 128k", "-q:a 0", "-q:a 0 -ac 2", "-q:a 0 -ar 22050"})
    void readsAllOfAnMp3ThatDoesNotStateItsLength(String quality) {
        String loudThenQuiet = "ffmpeg -v error -f lavfi -i anoisesrc=d=0.5:r=44100:seed=1 -af apad=whole_dur=4 ";
        Path file = made("bare.mp3", 1, loudThenQuiet + quality + " -write_xing 0 \"$1\"");
        assertThat(Sounds.read(AudioReader.open(file, RATE))[0].length).isBetween(4 * RATE, 4 * RATE + 3 * 1152);
    }

    @Test
    void skipsChunksOfOddSizeAroundTheAudio() throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(72).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(ascii("RIFF")).putInt(64).put(ascii("WAVEJUNK")).putInt(3).putInt(0);
        wav.put(ascii("fmt "))
                .putInt(16)
                .putChar((char) 1)
                .putChar((char) 1)
                .putInt(8000)
                .putInt(16_000);
        wav.putChar((char) 2)
                .putChar((char) 16)
                .put(ascii("data"))
                .putInt(4)
                .putChar((char) 0x4000)
                .putChar((char) 0x8000);
        wav.put(ascii("iXML")).putInt(4).put(ascii("<a/>"));
        Path file = Files.write(folder.resolve("chunks.wav"), wav.array());
        assertThat(Sounds.read(AudioReader.open(file))[0]).containsExactly(0.5f, -1f);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource({"44100, 48000, 44100, 48000", "96000, 44100, 10001, 4594", "8000, 192000, 4000, 96000"})
    void resamplesToTheExactLengthWithNoDelay(int from, int to, int frames, int expected) {
        Path file = Sounds.write(folder.resolve("a.wav"), Sounds.tones(2, frames, from), from, null);
        float[][] samples = Sounds.read(AudioReader.open(file, to));
        assertThat(samples[0]).hasSize(expected);
        float[][] ideal = Sounds.tones(2, expected, to);
        for (int i = expected / 4; i < expected * 3 / 4; i++) {
            assertThat(Math.abs(samples[1][i] - ideal[1][i])).isLessThan(1e-4f);
        }
    }

    @Test
    void givesTheSameSamplesInBlocksOfAnySize() {
        Path file = Sounds.write(folder.resolve("a.wav"), Sounds.tones(1, 20_000, RATE), RATE, null);
        float[] whole = Sounds.read(AudioReader.open(file, 48_000))[0];
        try (AudioReader reader = AudioReader.open(file, 48_000)) {
            float[][] pieces = new float[1][whole.length];
            int at = 0;
            for (int count; (count = reader.read(pieces, at, 37)) > 0; ) at += count;
            assertThat(pieces[0]).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.wav", "a.rf64", "a.aiff", "a.flac", "a.ogg", "a.opus", "a.mp3"})
    void namesAFileCutShortAnywhere(String name) throws IOException {
        Path file = Sounds.write(folder.resolve(name), Sounds.tones(2, 48_000, 48_000), 48_000, null);
        AudioReader.open(file).close();
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {20, whole.length / 2, whole.length - 3}) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> AudioReader.open(file))
                    .as("%d of %d bytes", length, whole.length)
                    .isInstanceOf(TwiddleException.class)
                    .hasMessageContainingAll(name, "truncated");
        }
    }

    @Test
    void namesWhatAFileIsInstead() throws IOException {
        refused(folder.resolve("none.wav"), "no such file");
        refused(folder, "is a folder");
        refused(Files.createFile(folder.resolve("empty.wav")), "is empty");
        refused(Sounds.write(folder.resolve("header.wav"), new float[1][0], RATE, 16), "header but no audio");
        refused(Files.writeString(folder.resolve("page.wav"), "<html>Not found</html>\n"), "a text file");
        refused(Files.writeString(folder.resolve("song.wav"), "MThd\0\0\0\6\0\0\0\1\0\1"), "a MIDI file");
    }

    @Test
    void refusesAnAbsurdChangeOfRate() {
        Path file = Sounds.write(folder.resolve("slow.wav"), new float[1][10], 10, null);
        assertThatThrownBy(() -> AudioReader.open(file, 48_000)).hasMessageContaining("limit is a ratio of 1024");
    }

    private static void refused(Path file, String why) {
        assertThatThrownBy(() -> AudioReader.open(file))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContainingAll(file.toString(), why);
    }
}
