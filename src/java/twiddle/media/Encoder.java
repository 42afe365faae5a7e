package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** Interleaves, quantizes and writes samples to one file, and counts those that clip. */
final class Encoder implements AutoCloseable {
    @Limit("Channels in an audio file")
    static final int MAX_CHANNELS = 1024;

    /**
     * The usual layout for each count of channels, in libsndfile's numbers: 2 and 3 left and right, 4 centre, 11 LFE, 9 and 10
     * the rear pair, 8 rear centre, and 14 and 15 the side pair.
     */
    private static final Map<Integer, List<Integer>> SPEAKERS = Map.of(
            3, List.of(2, 3, 4),
            4, List.of(2, 3, 9, 10),
            5, List.of(2, 3, 4, 9, 10),
            6, List.of(2, 3, 4, 11, 9, 10),
            7, List.of(2, 3, 4, 11, 8, 14, 15),
            8, List.of(2, 3, 4, 11, 9, 10, 14, 15));

    /** @param name the file as the user knows it */
    record Format(Path name, Container container, Encoding encoding, int rate, int channels) {
        Format in(Container other) {
            return new Format(name, other, encoding, rate, channels);
        }

        long bytes(long frames) {
            return frames * channels * (encoding.bits / Byte.SIZE);
        }
    }

    private final Format format;
    private final Sndfile sound;
    private final MemorySegment buffer = Arena.ofAuto().allocate(JAVA_FLOAT, Frames.BUFFER_SAMPLES);
    private final int capacity;
    private int buffered;
    private long clipped;

    Encoder(Path file, Format format) {
        this.format = format;
        if (format.channels < 1 || format.channels > MAX_CHANNELS) {
            throw refusal("a file has from 1 to the limit of " + MAX_CHANNELS + " channels");
        }
        // libvorbis accepts other rates when the file is opened, and crashes when it is written.
        if (format.container == Container.OGG
                && (format.rate < 8000 || format.rate > 192_000 || format.channels > 255)) {
            throw refusal("the encoder cannot do that");
        }
        capacity = Frames.BUFFER_SAMPLES / format.channels;
        List<Integer> speakers = format.container == Container.WAV || format.container == Container.RF64
                ? SPEAKERS.getOrDefault(format.channels, List.of())
                : List.of();
        int container = format.container == Container.WAV && !speakers.isEmpty()
                ? Sndfile.SF_FORMAT_WAVEX
                : format.container.code;
        sound = Sndfile.writing(file, container | format.encoding.code, format.rate, format.channels, this::refusal);
        if (!speakers.isEmpty()) sound.setSpeakers(speakers);
        // The PEAK chunk holds the time of day. RF64 has none, and there the same command would add one.
        if (format.container != Container.RF64) sound.command(Sndfile.SFC_SET_ADD_PEAK_CHUNK, false);
    }

    private TwiddleException refusal(String reason) {
        return new TwiddleException("Cannot write " + format.name + " with " + format.channels + " channels at "
                + format.rate + " Hz: " + reason + "." + format.container.constraints());
    }

    /** Makes an RF64 file call itself WAV for as long as it is under 4 GiB. Must come before any samples. */
    void passAsWav() {
        sound.command(Sndfile.SFC_RF64_AUTO_DOWNGRADE, true);
    }

    /** libsndfile gets equal portions whatever the caller's block size, on which a lossy file's bytes would depend. */
    void write(float[][] samples, int offset, int frames) {
        boolean isOgg = format.container.code == Container.OGG.code;
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, capacity - buffered);
            for (int channel = 0; channel < format.channels; channel++) {
                put(
                        samples[isOgg ? VorbisOrder.wavPlace(format.channels, channel) : channel],
                        offset + done,
                        count,
                        (long) buffered * format.channels + channel);
            }
            done += count;
            buffered += count;
            if (buffered == capacity) flush();
        }
    }

    private void put(float[] samples, int offset, int count, long first) {
        Encoding encoding = format.encoding;
        long stride = format.channels;
        boolean bounded = encoding.integer || encoding.bits == 0;
        for (int i = 0; i < count; i++) {
            float sample = samples[offset + i];
            if (bounded && !(Math.abs(sample) <= 1)) {
                clipped++;
                sample = Float.isNaN(sample) ? 0 : Math.signum(sample);
            }
            if (encoding.integer) buffer.setAtIndex(JAVA_INT, first + i * stride, encoding.quantize(sample));
            else buffer.setAtIndex(JAVA_FLOAT, first + i * stride, sample);
        }
    }

    void flush() {
        if (buffered > 0 && !sound.write(buffer.address(), buffered, format.encoding.integer)) {
            // The Ogg encoder hides the system's reason behind "Unspecified internal error".
            String reason = sound.error()
                    .filter(text -> !text.startsWith("Unspecified"))
                    .orElse("the disk may be full");
            throw new TwiddleException("Cannot write " + format.name + ": " + reason + ".");
        }
        buffered = 0;
    }

    /** Brings the header up to what has been flushed, so that the file is whole as it stands. */
    void updateHeader() {
        sound.command(Sndfile.SFC_UPDATE_HEADER_NOW, false);
    }

    long clipped() {
        return clipped;
    }

    /** Does not flush. */
    @Override
    public void close() {
        sound.close();
    }
}
