package twiddle.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.testing.External;
import twiddle.testing.Program;

/** The files that libsndfile refuses or misreads. Each command reads a second of tones from $0, and writes $1. */
class FfmpegFilesTest {
    private static final int RATE = 48_000;
    private static final String SHELL =
            "ff() { ffmpeg -v error -y -i \"$0\" \"$@\"; }; cd \"${0%/*}\"; bare() { ff -write_xing 0 -id3v2_version 0 \"$@\" -f mp3 -; }; ";

    @TempDir
    Path folder;

    private Path made(String name, int channels, String command) {
        Path source = Sounds.write(folder.resolve("source.wav"), Sounds.tones(channels, RATE, RATE), RATE, null);
        External.run("bash", "-ec", SHELL + command, source, folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "float.w64; 0; ff -c:a pcm_f32le \"$1\"",
                "int64.wav; 1e-7; ff -c:a pcm_s64le \"$1\"",
                "-a:b.m4a; 1e-6; ff -c:a alac \"$1\"",
                "aac.m4a; 0.03; ff \"$1\"",
                "a.webm; 0.03; ff \"$1\"",
                "video.mkv; 1e-6; ff -f lavfi -i testsrc=d=1:s=32x32 -c:a flac -c:v ffv1 \"$1\"",
                "a.wv; 1e-6; ff \"$1\"",
                "flac.oga; 1e-6; ff \"$1\"",
                "piped.caf; 2e-5; ff -f caf - | cat > \"$1\"",
            })
    void readsWhatLibsndfileCannot(String name, double tolerance, String command) {
        Path file = made(name, 2, command);
        for (int again = 0; again < 2; again++) {
            AudioReader reader = AudioReader.open(file);
            assertThat(reader.sampleRate()).isEqualTo(RATE);
            assertThat(reader.frames()).isBetween((long) RATE, RATE + 1024L);
            assertThat(Sounds.error(Sounds.read(reader), Sounds.tones(2, RATE, RATE)))
                    .isLessThanOrEqualTo(tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "padded.mp3 | 1 | { bare; head -c 2048 /dev/zero; } > \"$1\"",
                "gap.mp3 | 3 | { bare; head -c 2048 /dev/zero; bare; bare; } > \"$1\"",
                "lyrics.mp3 | 1 | { bare; printf 'LYRICSBEGIN%3000s003011LYRICS200TAG%125s' la la; } > \"$1\"",
                "joined.mp3 | 2 | ff a.mp3; cat a.mp3 a.mp3 > \"$1\"",
                "two-rates.mp3 | 2 | { bare; bare -ar 32000; } > \"$1\"",
                "stereo-between.mp3 | 3 | { bare; bare -ac 2; bare; } > \"$1\"",
                "zeros-first.mp3 | 1 | { head -c 1000 /dev/zero; bare -q:a 9; } > \"$1\"",
                "zeros-joined.mp3 | 2 | ff a.mp3; { head -c 512 /dev/zero; cat a.mp3 a.mp3; } > \"$1\"",
                "mp3.wav | 1 | ff -c:a libmp3lame \"$1\"",
                "unfinished.wav | 1 | ff -bitexact a.wav; { head -c 40 a.wav; head -c 4 /dev/zero; tail -c +45 a.wav; } > \"$1\"",
                "chained.ogg | 2 | ff a.ogg; ff -serial_offset 5 b.ogg; cat a.ogg b.ogg > \"$1\"",
                "one-serial.ogg | 2 | ff a.ogg; cat a.ogg a.ogg > \"$1\"",
            })
    void readsToTheEnd(String name, int seconds, String command) {
        float[] samples = Sounds.read(AudioReader.open(made(name, 1, command), RATE))[0];
        assertThat(samples.length).isBetween(seconds * RATE - 256, (int) (1.06 * seconds * RATE));
        float[][] late = {Arrays.copyOfRange(samples, samples.length - RATE / 2, samples.length - RATE / 4)};
        assertThat(Sounds.error(late, new float[1][RATE / 4])).isBetween(0.32, 0.38);
    }

    @ParameterizedTest
    @CsvSource({
        "a.m4a, -movflags faststart",
        "a.m4a, -c:a alac",
        "a.webm, -vn",
        "a.wv, -vn",
        "a.avi, -vn",
        "a.flv, -ar 44100",
        "a.wma, -vn",
        "a.caf, -vn",
        "a.w64, -vn",
        "a.w64, -c:a pcm_f32le",
        "a.au, -vn"
    })
    void namesAFileCutShort(String name, String options) {
        Path file = made(name, 1, "ff " + options + " \"$1\"; truncate -s $(($(stat -c%s \"$1\") * 2 / 3)) \"$1\"");
        assertThatThrownBy(() -> AudioReader.open(file)).hasMessageContaining(file + " is truncated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"avi", "flv", "asf"})
    void aWholeFileIsNotTakenForOneCutShortEvenFromAPipe(String format) {
        String written = "ff -ar 44100 -c:a pcm_s16le -f " + format;
        for (Path file : List.of(
                made("whole." + format, 1, written + " \"$1\""),
                made("piped." + format, 1, written + " - | cat > \"$1\""))) {
            try (AudioReader reader = AudioReader.open(file)) {
                assertThat(reader.frames()).isEqualTo(44_100);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flv", "asf", "wav", "aiff", "caf", "ipod", "avi"})
    void refusesJoinedFilesOfWhichOnlyTheFirstWouldBeRead(String format) {
        Path joined = made("joined", 1, "ff -ar 44100 -f " + format + " one; cat one one > \"$1\"");
        assertThatThrownBy(() -> AudioReader.open(joined)).hasMessageContaining("joined end to end");
    }

    @ParameterizedTest
    @ValueSource(strings = {"avi", "asf"})
    void namesAFileWhoseEndIsStillZeros(String format) {
        Path file = made("zeros", 1, "ff -f " + format + " whole; head -c 8000 whole > zeros; truncate -r whole zeros");
        assertThatThrownBy(() -> AudioReader.open(file)).hasMessageContaining("is truncated: its end is only zeros");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpeg",
                "vob",
                "vcd -b:a 224k -packetsize 2324 -muxrate 1411200",
                "mpegts",
                "mpegts -mpegts_m2ts_mode 1"
            })
    void saysThatAnMpegStreamEndsInsideAPacket(String format) {
        Path whole = made(
                "whole", 2, "ff -c:a mp2 -f " + format + " whole; head -c $(($(stat -c%s whole) / 2 + 7)) whole > cut");
        List<String> said = new ArrayList<>();
        try (var _ = Notices.listen(said::add)) {
            try (AudioReader reader = AudioReader.open(whole)) {
                assertThat(reader.frames()).isGreaterThanOrEqualTo(RATE);
            }
            assertThat(said).isEmpty();
            try (AudioReader reader = AudioReader.open(whole.resolveSibling("cut"))) {
                assertThat(reader.frames()).isBetween(RATE / 3L, RATE * 2 / 3L);
            }
        }
        assertThat(said).singleElement().asString().contains("cut does not end with a whole packet");
    }

    @Test
    void saysThatATransportStreamEndsInZeros() {
        Path file =
                made("zeros", 2, "ff -c:a mp2 -f mpegts whole; head -c 37600 whole > zeros; truncate -r whole zeros");
        assertThat(MpegStreamEnd.isCut(file, FileKind.of(file))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"caffeine,mg", "riff in E minor", "MAC addresses"})
    void textIsNotTakenForAudioByItsFirstWord(String text) {
        assertThat(FileKind.of(text.getBytes(UTF_8))).isEqualTo(FileKind.TEXT);
    }

    /** The last four bytes give the size of the last packet. */
    @Test
    void namesAnFlvFileCutBetweenPackets() {
        Path cut = made(
                "cut.flv",
                1,
                "ff -ar 44100 \"$1\"; truncate -s -$(($(tail -c4 \"$1\" | od -An -tu4 --endian=big) + 4)) \"$1\"");
        assertThatThrownBy(() -> AudioReader.open(cut)).hasMessageContaining("is truncated: its header promises");
    }

    @Test
    void refusesFlacThatItWouldReadOnlyPartOf() {
        Path joined = made("joined.flac", 1, "ff a.flac; cat a.flac a.flac > \"$1\"");
        assertThatThrownBy(() -> AudioReader.open(joined)).hasMessageContaining("several FLAC files");
        Path holed = made(
                "holed.flac",
                1,
                "ff -f flac - | cat > \"$1\"; dd if=/dev/zero of=\"$1\" bs=1000 seek=20 count=3 conv=notrunc");
        assertThatThrownBy(() -> AudioReader.open(holed)).hasMessageContaining("damaged");
    }

    @Test
    void followsNoListOfOtherFiles() {
        Path list = made(
                "list.m4a",
                1,
                "printf 'ffconcat version 1.0\\n#\\001\\nfile source.wav\\n' > \"$1\"; ffmpeg -v error -i \"$1\" proof.wav");
        assertThatThrownBy(() -> AudioReader.open(list)).hasMessageContaining("is not an audio file");
    }

    @Test
    void aVideoWithNoSoundIsCalledThat() {
        Path video = made("a.mkv", 1, "ff -f lavfi -i testsrc=d=1:s=32x32 -an -c:v ffv1 \"$1\"");
        assertThatThrownBy(() -> AudioReader.open(video)).hasMessage(video + " has no sound track.");
    }

    public static void main(String[] arguments) {
        AudioReader.open(Path.of(arguments[0])).close();
    }

    @Test
    void withoutFfmpegTheMessageNamesIt() {
        ProcessBuilder command = ChildJvm.command(
                FfmpegFilesTest.class,
                List.of("-XX:TieredStopAtLevel=1"),
                List.of(made("a.m4a", 1, "ff \"$1\"").toString()));
        command.environment().put("PATH", folder.toString());
        assertThat(Program.run(command).err()).contains("a.m4a is an MP4 or M4A file", "in the package ffmpeg");
    }

    /** ffmpeg stands for other programs. The LFE channel is left out, since encoders keep only its bass. */
    @ParameterizedTest
    @CsvSource({
        "ogg, 3, 3.0",
        "ogg, 4, quad",
        "opus, 5, 5.0",
        "ogg, 6, 5.1",
        "opus, 6, 5.1",
        "opus, 7, 6.1",
        "opus, 8, 7.1"
    })
    void surroundChannelsKeepTheirPlacesBothWays(String extension, int channels, String layout) {
        float[][] tones = Sounds.tones(channels, RATE, RATE);
        // Left to choose the family, ffmpeg 5 mixes up the channels of 5.0 and 6.1.
        Path theirs = made(
                "theirs." + extension,
                channels,
                extension.equals("opus") ? "ff -mapping_family 1 \"$1\"" : "ff \"$1\"");
        assertThat(Program.output(new ProcessBuilder(
                                "ffprobe",
                                "-v",
                                "error",
                                "-show_entries",
                                "stream=channel_layout",
                                "-of",
                                "csv=p=0",
                                folder.resolve("source.wav").toString()))
                        .strip())
                .isEqualTo(layout);
        Path ours = Sounds.write(folder.resolve("ours." + extension), tones, RATE, null);
        External.run("ffmpeg", "-v", "error", "-i", ours, folder.resolve("back.wav"));
        for (Path file : List.of(theirs, folder.resolve("back.wav"))) {
            float[][] read = Sounds.read(AudioReader.open(file));
            for (int channel = 0; channel < channels; channel++) {
                if (channels > 5 && channel == 3) continue;
                float[][] expected = {Arrays.copyOf(tones[channel], RATE / 2)};
                assertThat(Sounds.error(new float[][] {read[channel]}, expected))
                        .as(file + " " + channel)
                        .isLessThan(0.1);
            }
        }
    }
}
