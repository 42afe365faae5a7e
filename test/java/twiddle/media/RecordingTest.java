package twiddle.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.testing.Program;

@Timeout(300)
class RecordingTest {
    private static final int RATE = 8000;
    private static final float[][] SECOND = Sounds.tones(2, RATE, RATE);

    @TempDir
    Path folder;

    @Test
    void keepsEveryFrameInOrderAsTheRingWraps() throws Exception {
        int frames = 3 * Recording.RING_SECONDS * RATE;
        float[][] ramp = new float[1][frames];
        for (int i = 0; i < frames; i++) ramp[0][i] = i;
        Path file = folder.resolve("take.wav");
        Recording recording = Recording.start(file, RATE, 1);
        for (int at = 0; at < frames; at += 999) {
            while (at - recording.progress().frames() > 6 * RATE) Thread.sleep(5);
            recording.write(ramp, at, Math.min(999, frames - at));
        }
        assertThat(recording.close())
                .isEqualTo(new Recording.Result(file, frames, 0, RATE))
                .isEqualTo(recording.close());
        assertThat(Sounds.read(AudioReader.open(file))[0]).isEqualTo(ramp[0]);
    }

    @Test
    void countsWhatDoesNotFit() {
        Recording recording = Recording.start(folder.resolve("take.wav"), RATE, 2);
        int tooMany = Recording.RING_SECONDS * RATE + 1;
        recording.write(new float[2][tooMany], 0, tooMany);
        recording.write(SECOND, 0, 100);
        assertThat(recording.close()).extracting("frames", "dropped").containsExactly(100L, (long) tooMany);
    }

    @Test
    void theAudioThreadAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Recording recording = Recording.start(folder.resolve("take.wav"), RATE, 2);
        recording.write(SECOND, 0, 64);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 2000; i++) recording.write(SECOND, 0, 64);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        recording.close();
        assertThat(allocated).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void holdsAllItReportedAfterKill9(int seed) throws Exception {
        Path file = folder.resolve("take.wav");
        Process child = ChildJvm.command(Take.class, List.of(), List.of(file.toString(), "1000000"))
                .start();
        long reported = 0;
        try (BufferedReader lines = child.inputReader()) {
            long enough = 1L + new Random(seed).nextInt(20 * RATE);
            while (reported < enough) reported = Long.parseLong(lines.readLine());
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertHolds(file, reported);
    }

    @Test
    void aFullDiskStopsItAndKeepsWhatWasWritten() throws Exception {
        Path file = folder.resolve("take.wav");
        Program.Result outcome = Program.run(Sounds.withLittleRoom(1000, Take.class, file.toString(), "2000"));
        assertThat(outcome.err()).containsOnlyOnce("File too large. The recording has stopped");
        String[] result = outcome.out().lines().toList().getLast().split(" ", -1);
        assertThat(Long.parseLong(result[0]) + Long.parseLong(result[1])).isEqualTo(2000 * 100);
        assertHolds(file, Long.parseLong(result[0]));
    }

    private static void assertHolds(Path file, long frames) throws Exception {
        for (float[][] found : List.of(Sounds.read(AudioReader.open(file)), Sounds.readWithSox(file, 2))) {
            assertThat((long) found[0].length).isGreaterThanOrEqualTo(frames).isGreaterThan(0);
            float[] expected = new float[(int) frames];
            for (int i = 0; i < frames; i++) expected[i] = SECOND[1][i % RATE];
            assertThat(Sounds.error(new float[][] {Arrays.copyOf(found[1], (int) frames)}, new float[][] {expected}))
                    .isLessThan(1e-7);
        }
    }

    /** Records blocks of 100 frames, printing how many are safe. It waits for a slow disk, but not for a failed one. */
    static final class Take {
        public static void main(String[] arguments) throws InterruptedException {
            Recording recording = Recording.start(Path.of(arguments[0]), RATE, 2);
            for (int block = 0; block < Integer.parseInt(arguments[1]); block++) {
                while (recording.progress().dropped() == 0
                        && block * 100L - recording.progress().frames() > 5 * RATE) {
                    Thread.sleep(5);
                }
                recording.write(SECOND, block * 100 % RATE, 100);
                System.out.println(recording.progress().frames());
            }
            Recording.Result result = recording.close();
            System.out.println(result.frames() + " " + result.dropped());
        }
    }

    @Test
    void refusesAFormatThatACrashWouldSpoil() {
        assertThatThrownBy(() -> Recording.start(folder.resolve("take.flac"), RATE, 2))
                .hasMessageContaining("End its name in .wav");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aWriterThatOutrunsTheDiskLosesWholeBlocksAndCountsThem() {
        Path file = folder.resolve("take.wav");
        Recording recording = Recording.start(file, RATE, 1);
        Random random = new Random(9);
        float[][] block = new float[1][512];
        long offered = 0;
        // Each block counts down to 1, so a torn one shows whatever was dropped round it.
        for (int i = 0; i < 512; i++) block[0][i] = 512 - i;
        while (recording.progress().frames() < 5 * Recording.RING_SECONDS * RATE) {
            int frames = 1 + random.nextInt(512);
            recording.write(block, 512 - frames, frames);
            offered += frames;
        }
        Recording.Result result = recording.close();
        float[] kept = Sounds.read(AudioReader.open(file))[0];
        assertThat(result.dropped()).isPositive().isEqualTo(offered - kept.length);
        assertThat(IntStream.range(1, kept.length)
                        .filter(i -> kept[i - 1] != 1 && kept[i] != kept[i - 1] - 1)
                        .count())
                .isZero();
        assertThat(kept).endsWith(1);
    }
}
