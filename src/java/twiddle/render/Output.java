package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Analyzer;
import twiddle.analysis.Clip;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.media.AudioWriter;

/** Where a render's sound goes: its features, its file if it has one, and the caller's sink. */
final class Output implements AudioSink, AutoCloseable {
    @Limit("Samples, over all channels, that :samples? keeps")
    static final int MAX_KEPT_SAMPLES = 1 << 28;

    /** Flushing to the disk as it goes leaves little to wait for at the end. */
    private static final int SYNCED_SAMPLES = 1 << 20;

    private final Job job;
    private final Clip kept = new Clip(MAX_KEPT_SAMPLES);
    private final AudioSink also;
    private final Analyzer analyzer;
    private final float[][] mixed = new float[1][0];
    private final Background syncing = new Background();
    private @Nullable AudioWriter writer;
    private @Nullable WriteBehind behind;
    private long unsynced;
    private int sampleRate;
    private int channels;

    Output(Job job, AudioSink also) {
        this.job = job;
        this.also = also;
        analyzer = new Analyzer(job.features());
    }

    @Override
    public void begin(int rate, int given) {
        int width = job.mono() ? 1 : given;
        sampleRate = rate;
        channels = width;
        analyzer.begin(rate, width);
        job.out().ifPresent(file -> writer = AudioWriter.create(file, rate, width, job.bits()));
        kept.begin(rate, width);
        also.begin(rate, width);
    }

    /** Refuses a render that is known to be too long to keep. A long one is measured and written on another core. */
    void expect(long frames) {
        if (job.keepsSamples() && frames * channels > MAX_KEPT_SAMPLES) throw tooLong();
        if (job.threads() > 1 && frames > 4 * Background.PIECE)
            behind = new WriteBehind(channels, this::measureAndWrite);
    }

    private static TwiddleException tooLong() {
        return new TwiddleException("The render has more than the limit of " + MAX_KEPT_SAMPLES
                + " samples that can be kept in memory. Write it to an :out file.");
    }

    @Override
    public void working() {
        also.working();
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        if (samples.length == channels) pass(samples, offset, count);
        else pass(mean(samples, offset, count), 0, count);
    }

    private float[][] mean(float[][] samples, int offset, int count) {
        if (mixed[0].length < count) mixed[0] = new float[count];
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (float[] channel : samples) sum += channel[offset + i];
            mixed[0][i] = (float) (sum / samples.length);
        }
        return mixed;
    }

    private void pass(float[][] samples, int offset, int count) {
        if (behind == null) measureAndWrite(samples, offset, count);
        else behind.write(samples, offset, count);
        if (job.keepsSamples()) kept.write(samples, offset, count);
        if (!kept.isWhole()) throw tooLong();
        also.write(samples, offset, count);
    }

    private void measureAndWrite(float[][] samples, int offset, int count) {
        analyzer.write(samples, offset, count);
        if (writer == null) return;
        writer.write(samples, offset, count);
        unsynced += (long) count * channels;
        if (behind == null || unsynced < SYNCED_SAMPLES || syncing.isBusy()) return;
        unsynced = 0;
        syncing.start(writer.syncSoFar());
    }

    /** Puts the file in place, before a user's feature has the chance to fail. */
    Rendered finish(int latency, List<String> warnings) {
        List<String> all = new ArrayList<>(warnings);
        if (behind != null) behind.finish();
        syncing.await();
        if (writer != null) writer.commit();
        long clipped = writer == null ? 0 : writer.clipped();
        if (clipped > 0) {
            all.add(clipped + " samples were clipped in " + job.out().orElseThrow()
                    + ". Lower the level, or write 32-bit floats to a .wav file.");
        }
        return new Rendered(
                analyzer.frames(),
                sampleRate,
                channels,
                analyzer.peak(),
                analyzer.rms(),
                job.out(),
                latency,
                clipped,
                all,
                analyzer.finish(),
                job.keepsSamples() ? Optional.of(kept.samples()) : Optional.empty());
    }

    @Override
    public void close() {
        if (behind != null) behind.close();
        syncing.awaitQuietly();
        if (writer != null) writer.close();
    }
}
