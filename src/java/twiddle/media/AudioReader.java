package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.OptionalInt;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** Streams an audio file, whatever its name says it is. An empty, truncated or other kind of file does not open. */
public final class AudioReader implements AutoCloseable {
    @Limit("Ratio between the sample rates of an audio file and of what reads it")
    public static final int MAX_RATE_RATIO = 1024;

    public static final int MAX_CHANNELS = Encoder.MAX_CHANNELS;

    /** For what states none. */
    public static final int DEFAULT_RATE = 48_000;

    private final Frames source;
    private final MemorySegment buffer = Arena.ofAuto().allocate(JAVA_FLOAT, Frames.BUFFER_SAMPLES);
    private final float[] interleaved = new float[Frames.BUFFER_SAMPLES];
    private long unbuffered;
    private int start;
    private int end;
    private boolean closed;

    private AudioReader(Frames source) {
        this.source = source;
        unbuffered = source.length();
    }

    /** False for a file that is plainly something else, such as text or a picture. */
    public static boolean mayRead(Path file) {
        return FileKind.of(file).mayHoldAudio();
    }

    /** At the file's own rate. */
    public static AudioReader open(Path file) {
        return open(file, OptionalInt.empty(), OptionalInt.empty());
    }

    /** Resampled where the file has another rate: with no delay, and its duration kept to the nearest frame. */
    public static AudioReader open(Path file, int rate) {
        return open(file, OptionalInt.empty(), OptionalInt.of(rate));
    }

    /** Either of those, for a file that is known to have {@code unstatedRate} if it states none. */
    public static AudioReader open(Path file, OptionalInt unstatedRate, OptionalInt rate) {
        Frames decoder = Decoder.of(file, unstatedRate.orElse(rate.orElse(DEFAULT_RATE)));
        return resampled(decoder, rate.orElse(decoder.sampleRate()), file.toString());
    }

    /** The same for samples in memory, an array for each channel. */
    public static AudioReader of(float[][] samples, int own, int rate) {
        return resampled(new ArrayFrames(samples, own), rate, "the samples");
    }

    private static AudioReader resampled(Frames decoder, int rate, String name) {
        int own = decoder.sampleRate();
        try {
            if (Math.max(own, rate) > (long) MAX_RATE_RATIO * Math.min(own, rate)) {
                throw new TwiddleException("Cannot resample " + name + " from " + own + " to " + rate
                        + " Hz: the limit is a ratio of " + MAX_RATE_RATIO + ".");
            }
            return new AudioReader(own == rate ? decoder : new Resampler(decoder, rate));
        } catch (RuntimeException e) {
            decoder.close();
            throw e;
        }
    }

    public int sampleRate() {
        return source.sampleRate();
    }

    public int channels() {
        return source.channels();
    }

    /** Exactly how many frames reading gives in all. */
    public long frames() {
        return source.length();
    }

    /** Fills one array per channel from index 0, and returns how many frames: fewer than asked only at the end. */
    public int read(float[][] into, int frames) {
        return read(into, 0, frames);
    }

    /** The same, from index {@code offset}. */
    public int read(float[][] into, int offset, int frames) {
        if (closed) throw new IllegalStateException("The reader is closed.");
        int channels = channels();
        int done = 0;
        while (done < frames && (start < end || refill())) {
            int count = Math.min(frames - done, end - start);
            if (channels == 1) System.arraycopy(interleaved, start, into[0], offset + done, count);
            else
                for (int channel = 0; channel < channels; channel++) pick(channel, into[channel], offset + done, count);
            start += count;
            done += count;
        }
        return done;
    }

    private void pick(int channel, float[] into, int offset, int count) {
        int channels = channels();
        for (int i = 0; i < count; i++) into[offset + i] = interleaved[(start + i) * channels + channel];
    }

    /** Always by the same amount, so that the samples cannot depend on the caller's block size. */
    private boolean refill() {
        int count = (int) Math.min(unbuffered, Frames.BUFFER_SAMPLES / channels());
        if (count == 0) return false;
        source.read(buffer, count);
        MemorySegment.copy(buffer, JAVA_FLOAT, 0, interleaved, 0, count * channels());
        unbuffered -= count;
        start = 0;
        end = count;
        return true;
    }

    @Override
    public void close() {
        if (!closed) source.close();
        closed = true;
    }
}
