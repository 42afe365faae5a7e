package twiddle.media;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import twiddle.base.AtomicFile;
import twiddle.base.FileErrors;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.media.Encoder.Format;

/**
 * Streams an audio file of the kind its extension names. Nothing at that path changes until {@link #commit}, so it may
 * be the file being read. The same samples always give the same bytes.
 */
public final class AudioWriter implements AutoCloseable {
    /** Sizes in WAV and AIFF have 32 bits; this leaves room for the header. */
    @Limit("Bytes of audio in an AIFF file (a WAV file becomes RF64 instead)")
    public static final long MAX_PLAIN_BYTES = (1L << 32) - (1 << 16);

    private final long plainBytes;
    private Format format;
    private AtomicFile file;
    private Encoder encoder;
    private long frames;
    private long clippedEarlier;

    AudioWriter(Format format, long plainBytes) {
        this.format = format;
        this.plainBytes = plainBytes;
        file = new AtomicFile(format.name());
        try {
            encoder = new Encoder(file.draft(), format);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** {@code bits} is the user's :bits. Without it WAV holds 32-bit floats, and AIFF and FLAC 24-bit integers. */
    public static AudioWriter create(Path file, int rate, int channels, Optional<Object> bits) {
        Container container = Container.of(file);
        return new AudioWriter(
                new Format(file, container, container.encoding(file, bits), rate, channels), MAX_PLAIN_BYTES);
    }

    /** Whether the name's extension is that of a kind that can be written. */
    public static boolean canWrite(Path file) {
        return Container.named(file).isPresent();
    }

    /** Throws what {@link #create} would for this name and :bits, without touching the disk. */
    public static void check(Path file, Optional<Object> bits) {
        Container.of(file).encoding(file, bits);
    }

    public void write(float[][] samples, int offset, int count) {
        if (format.bytes(frames + count) > plainBytes) outgrow();
        encoder.write(samples, offset, count);
        frames += count;
    }

    /** Many programs read neither RF64 nor the WAV that libsndfile makes of a small one, so we change over late. */
    private void outgrow() {
        if (format.container() == Container.AIFF) {
            throw new TwiddleException(
                    "Cannot write " + format.name() + ": AIFF has a limit of 4 GiB. Write .wav or .flac instead.");
        }
        if (format.container() != Container.WAV) return;
        encoder.flush();
        encoder.close();
        clippedEarlier = encoder.clipped();
        format = format.in(Container.RF64);
        try (AtomicFile small = file) {
            file = new AtomicFile(format.name());
            encoder = new Encoder(file.draft(), format);
            if (frames > 0) copy(small.draft());
        }
    }

    private void copy(Path from) {
        float[][] block = new float[format.channels()][Frames.BUFFER_SAMPLES];
        try (AudioReader reader = AudioReader.open(from)) {
            for (int count; (count = reader.read(block, Frames.BUFFER_SAMPLES)) > 0; ) encoder.write(block, 0, count);
        }
    }

    /** Work for any thread, which puts on the disk what has been written by then. */
    public Runnable syncSoFar() {
        return file::syncSoFar;
    }

    /** How many samples were beyond full scale, or NaN, and had to be cut back. Always 0 for a float file. */
    public long clipped() {
        return clippedEarlier + encoder.clipped();
    }

    /** Finishes the file and puts it in place. */
    public void commit() {
        encoder.flush();
        encoder.close();
        try {
            requireRoom();
            if (format.container().code == Container.OGG.code) OggPages.fixSerial(file.draft());
            if (format.container() == Container.NPY) addNpyHeader();
        } catch (IOException e) {
            throw FileErrors.of("write", format.name(), e);
        }
        file.commit();
    }

    private void addNpyHeader() throws IOException {
        try (AtomicFile bare = file) {
            file = new AtomicFile(format.name());
            NpyFile.write(bare.draft(), format, frames, file.draft());
        }
    }

    /** Encoders write their last bytes on closing, where libsndfile reports no error. If those failed, so will this. */
    private void requireRoom() throws IOException {
        try (FileChannel channel = FileChannel.open(file.draft(), APPEND)) {
            long size = channel.size();
            channel.write(ByteBuffer.allocate(1));
            channel.truncate(size);
        }
    }

    /** Discards everything unless it was committed. */
    @Override
    public void close() {
        encoder.close();
        file.close();
    }
}
