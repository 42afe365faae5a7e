package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Analyzer;
import twiddle.media.AudioWriter;

/** Where a render's sound goes: its features, its file if it has one, and the caller's sink. */
final class Output implements AudioSink, AutoCloseable {
    private final Job job;
    private final AudioSink also;
    private final Analyzer analyzer;
    private @Nullable AudioWriter writer;
    private int sampleRate;
    private int channels;

    Output(Job job, AudioSink also) {
        this.job = job;
        this.also = also;
        analyzer = new Analyzer(job.features());
    }

    @Override
    public void begin(int rate, int width) {
        sampleRate = rate;
        channels = width;
        analyzer.begin(rate, width);
        job.out().ifPresent(file -> writer = AudioWriter.create(file, rate, width, job.bits()));
        also.begin(rate, width);
    }

    @Override
    public void working() {
        also.working();
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        analyzer.write(samples, offset, count);
        if (writer != null) writer.write(samples, offset, count);
        also.write(samples, offset, count);
    }

    /** Puts the file in place, before a user's feature has the chance to fail. */
    Rendered finish(int latency, List<String> warnings) {
        List<String> all = new ArrayList<>(warnings);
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
                analyzer.finish());
    }

    @Override
    public void close() {
        if (writer != null) writer.close();
    }
}
