package twiddle.media;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.AtomicFile;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Plain;
import twiddle.media.Encoder.Format;

/**
 * Writes live audio to a float WAV file. The audio thread fills a ring, and a thread of the recording's own empties it.
 * The header is brought up to date after each portion, so the file is whole even if the process is killed.
 */
public final class Recording {
    @Limit("Seconds that the disk may fall behind a recording; then frames are dropped and counted")
    static final int RING_SECONDS = 8;

    private static final Duration INTERVAL = Duration.ofMillis(100);

    /**
     * @param frames how many are in the file and counted in its header
     * @param dropped how many were left out because the disk was too slow or had failed
     */
    public record Result(Path file, long frames, long dropped, int sampleRate) implements Data {
        @Override
        public Object data() {
            return Plain.map(
                    "out", file, "frames", frames, "seconds", (double) frames / sampleRate, "dropped", dropped);
        }
    }

    private final Format format;
    private final Encoder encoder;
    private final float[][] ring;
    private final int capacity;
    private final CompletableFuture<Void> finished = new CompletableFuture<>();
    private final Thread writer =
            Thread.ofPlatform().name("twiddle-recording").daemon().unstarted(this::run);

    // Each count has one writer: the audio thread for the first two, the recording's thread for the third.
    private volatile long accepted;
    private volatile long refused;
    private volatile long written;
    private volatile boolean closing;

    private Recording(Format format, Encoder encoder) {
        this.format = format;
        this.encoder = encoder;
        capacity = format.rate() * RING_SECONDS;
        ring = new float[format.channels()][capacity];
    }

    /** Replaces any file of that name at once. */
    public static Recording start(Path file, int rate, int channels) {
        if (Container.of(file) != Container.WAV) {
            throw new TwiddleException("Cannot record to " + file
                    + ": a recording is a WAV file, which stays readable after a crash. End its name in .wav.");
        }
        Format format =
                new Format(file, Container.RF64, Container.WAV.encoding(file, Optional.empty()), rate, channels);
        try (AtomicFile place = new AtomicFile(file)) {
            Encoder encoder = new Encoder(place.draft(), format);
            try {
                encoder.passAsWav();
                encoder.updateHeader();
                Recording recording = new Recording(format, encoder);
                place.commit();
                recording.writer.start();
                return recording;
            } catch (RuntimeException e) {
                encoder.close();
                throw e;
            }
        }
    }

    /** For the audio thread. A block that does not fit in the ring is dropped and counted. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    public void write(float[][] samples, int offset, int frames) {
        if (closing) return;
        long end = accepted;
        if (end + frames - written > capacity) {
            refused += frames;
            return;
        }
        int start = (int) (end % capacity);
        int first = Math.min(frames, capacity - start);
        for (int channel = 0; channel < ring.length; channel++) {
            System.arraycopy(samples[channel], offset, ring[channel], start, first);
            System.arraycopy(samples[channel], offset + first, ring[channel], 0, frames - first);
        }
        accepted = end + frames;
    }

    /** The progress so far. The frames that it reports are on disk, and would survive a crash. */
    public Result progress() {
        long stranded = finished.isDone() ? accepted - written : 0;
        return new Result(format.name(), written, refused + stranded, format.rate());
    }

    /** Writes what is still in the ring and closes the file. A second call gives the same result. */
    public Result close() {
        closing = true;
        LockSupport.unpark(writer);
        finished.join();
        return progress();
    }

    private void run() {
        try (encoder) {
            while (!closing) {
                drain();
                LockSupport.parkNanos(INTERVAL.toNanos());
            }
            drain();
        } catch (TwiddleException e) {
            Notices.say(e.getMessage() + " The recording has stopped; its first " + written / format.rate()
                    + " seconds are safe.");
        } finally {
            finished.complete(null);
        }
    }

    private void drain() {
        long end = accepted;
        int frames = (int) (end - written);
        if (frames == 0) return;
        int start = (int) (written % capacity);
        int first = Math.min(frames, capacity - start);
        encoder.write(ring, start, first);
        encoder.write(ring, 0, frames - first);
        encoder.flush();
        encoder.updateHeader();
        written = end;
    }
}
