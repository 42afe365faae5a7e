package twiddle.media;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import twiddle.base.FileErrors;
import twiddle.base.FileVersion;
import twiddle.base.TwiddleException;

/**
 * All of a file's audio as ffmpeg gives it, in a temporary file that has no name and so goes with the process. The latest
 * are kept, since a sweep opens the same file for every point.
 */
final class DecodedCopy {
    private static final long KEPT_BYTES = 1L << 30;
    private static final int KEPT_FILES = 64;
    private static final SequencedMap<FileVersion, DecodedCopy> kept = new LinkedHashMap<>();

    // In the header of Sun AU, which is big-endian.
    private static final int HEADER_BYTES = 24;
    private static final int DATA_OFFSET = 4;
    private static final int RATE = 16;
    private static final int CHANNELS = 20;
    private static final ValueLayout.OfFloat SAMPLE = ValueLayout.JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

    private final Path file;
    private final RandomAccessFile samples;
    private final int start;
    private final int rate;
    private final int channels;
    private final long length;
    private int users = 1;

    private DecodedCopy(Path file, RandomAccessFile samples) throws IOException {
        this.file = file;
        this.samples = samples;
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        samples.seek(0);
        samples.read(header.array());
        start = header.getInt(DATA_OFFSET);
        rate = header.getInt(RATE);
        channels = header.getInt(CHANNELS);
        length = channels == 0 ? 0 : (samples.length() - start) / Float.BYTES / channels;
        if (length == 0) throw new TwiddleException(file + " is empty: it has a header but no audio.");
    }

    static synchronized Optional<Frames> openIfKept(FileVersion version) {
        return Optional.ofNullable(kept.remove(version)).map(copy -> keepAndOpen(version, copy));
    }

    /** {@code need} says why libsndfile will not do. */
    static synchronized Frames open(FileVersion version, NeedsFfmpeg need) {
        return openIfKept(version).orElseGet(() -> keepAndOpen(version, decode(version.file(), need)));
    }

    private static Frames keepAndOpen(FileVersion version, DecodedCopy copy) {
        kept.putLast(version, copy);
        while (kept.size() > KEPT_FILES
                || (kept.size() > 1
                        && kept.values().stream().mapToLong(DecodedCopy::bytes).sum() > KEPT_BYTES)) {
            kept.pollFirstEntry().getValue().use(-1);
        }
        copy.use(1);
        return copy.new Reader();
    }

    private long bytes() {
        return length * channels * Float.BYTES;
    }

    private static DecodedCopy decode(Path file, NeedsFfmpeg need) {
        try {
            Path name = Files.createTempFile("twiddle", ".au");
            RandomAccessFile samples = new RandomAccessFile(name.toFile(), "rw");
            try {
                Files.delete(name);
                need.judge(file, Ffmpeg.decode(file, need.kind, samples));
                return new DecodedCopy(file, samples);
            } catch (IOException | InterruptedException | RuntimeException e) {
                samples.close();
                throw e;
            }
        } catch (IOException e) {
            throw new TwiddleException(
                    "Cannot keep the audio of " + file + " in " + System.getProperty("java.io.tmpdir") + ": "
                            + e.getMessage() + ".",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The reading of " + file + " was interrupted.", e);
        }
    }

    private synchronized void use(int change) {
        users += change;
        try {
            if (users == 0) samples.close();
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private synchronized void read(long frame, byte[] into, int bytes) {
        try {
            samples.seek(start + frame * channels * Float.BYTES);
            samples.readFully(into, 0, bytes);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private final class Reader implements Frames {
        private byte[] bytes = {};
        private long position;

        @Override
        public int sampleRate() {
            return rate;
        }

        @Override
        public int channels() {
            return channels;
        }

        @Override
        public long length() {
            return length;
        }

        @Override
        public void read(MemorySegment into, int count) {
            int size = count * channels * Float.BYTES;
            if (bytes.length < size) bytes = new byte[size];
            DecodedCopy.this.read(position, bytes, size);
            MemorySegment.copy(
                    MemorySegment.ofArray(bytes), SAMPLE, 0, into, ValueLayout.JAVA_FLOAT, 0, (long) count * channels);
            position += count;
        }

        @Override
        public void close() {
            use(-1);
        }
    }
}
