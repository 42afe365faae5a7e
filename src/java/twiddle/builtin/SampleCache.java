package twiddle.builtin;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import twiddle.base.FileVersion;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.SerialExecutor;
import twiddle.base.TwiddleException;
import twiddle.media.AudioReader;

/** The sample files in memory, for all samplers. They are read on a thread of their own, and those unused longest make room. */
final class SampleCache {
    @Limit("Megabytes of decoded samples in memory, and so of one sample")
    static final int MAX_MEGABYTES = 512;

    static final SampleCache SHARED = new SampleCache((long) MAX_MEGABYTES << 20);

    private final long room;
    private final SerialExecutor reader = new SerialExecutor("twiddle-samples");
    private final SequencedMap<FileVersion, Sample> samples = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Sample, Long> sizes = new HashMap<>();
    private long used;
    private boolean saidFull;

    SampleCache(long bytes) {
        room = bytes;
    }

    /** A file that cannot be read is named once, and stays silent until it changes. */
    synchronized Sample get(FileVersion file) {
        return samples.computeIfAbsent(file, _ -> {
            Sample sample = new Sample(0);
            reader.post(() -> load(file.file(), sample));
            return sample;
        });
    }

    private void load(Path file, Sample sample) {
        Sample.Audio audio = null;
        try (AudioReader in = AudioReader.open(file)) {
            int kept = Math.min(2, in.channels());
            long bytes = in.frames() * kept * Float.BYTES;
            if (bytes > room)
                throw new TwiddleException(file + " needs " + (bytes >> 20) + " MB, and the limit for samples is "
                        + (room >> 20) + " MB.");
            makeRoom(sample, bytes);
            float[][] channels = read(in, kept);
            audio = new Sample.Audio(channels[0], channels[kept - 1], in.sampleRate());
        } catch (TwiddleException | OutOfMemoryError e) {
            Notices.say("A sample stays silent. "
                    + (e instanceof OutOfMemoryError ? "There is no memory left for " + file + "." : e.getMessage()));
        } finally {
            sample.finish(audio);
        }
    }

    private static float[][] read(AudioReader in, int kept) {
        float[][] channels = new float[kept][(int) in.frames()];
        float[][] piece = new float[in.channels()][4096];
        for (int at = 0, count; (count = in.read(piece, piece[0].length)) > 0; at += count) {
            for (int c = 0; c < kept; c++) {
                for (int i = 0; i < count; i++) channels[c][at + i] = Float.isFinite(piece[c][i]) ? piece[c][i] : 0;
            }
        }
        return channels;
    }

    private synchronized void makeRoom(Sample sample, long bytes) {
        for (var oldest = samples.values().iterator(); used + bytes > room && oldest.hasNext(); ) {
            Long freed = sizes.remove(oldest.next());
            if (freed == null) continue;
            used -= freed;
            oldest.remove();
            if (!saidFull)
                Notices.say(
                        "The samples have reached the limit of " + (room >> 20)
                                + " MB, so those unused longest make room. Live, a note is left out while its sample is read again.");
            saidFull = true;
        }
        sizes.put(sample, bytes);
        used += bytes;
    }
}
