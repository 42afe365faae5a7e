package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.media.AudioWriter;

/** Where a render's sound goes: its meters, its file if it has one, and the caller's sink. */
final class Output implements AudioSink, AutoCloseable {
    private final Job job;
    private final AudioSink also;
    private @Nullable AudioWriter writer;
    private int sampleRate;
    private int channels;
    private long frames;
    private int peakBits;
    private double[] energy = {};

    Output(Job job, AudioSink also) {
        this.job = job;
        this.also = also;
    }

    @Override
    public void begin(int rate, int width) {
        sampleRate = rate;
        channels = width;
        energy = new double[width];
        job.out().ifPresent(file -> writer = AudioWriter.create(file, rate, width, job.bits()));
        also.begin(rate, width);
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        for (int c = 0; c < channels; c++) {
            float[] channel = samples[c];
            double sum = energy[c];
            int peak = peakBits;
            for (int i = offset; i < offset + count; i++) {
                sum += (double) channel[i] * channel[i];
                peak = Math.max(peak, Float.floatToRawIntBits(channel[i]) & Integer.MAX_VALUE);
            }
            energy[c] = sum;
            peakBits = peak;
        }
        frames += count;
        if (writer != null) writer.write(samples, offset, count);
        also.write(samples, offset, count);
    }

    /** Puts the file in place. */
    Rendered finish(int latency, List<String> warnings) {
        List<String> all = new ArrayList<>(warnings);
        if (writer != null) writer.commit();
        long clipped = writer == null ? 0 : writer.clipped();
        if (clipped > 0) {
            all.add(clipped + " samples were clipped in " + job.out().orElseThrow()
                    + ". Lower the level, or write 32-bit floats to a .wav file.");
        }
        double total = 0;
        for (double sum : energy) total += sum;
        double rms = Math.sqrt(total / Math.max(1, frames * channels));
        return new Rendered(
                frames, sampleRate, channels, Float.intBitsToFloat(peakBits), rms, job.out(), latency, clipped, all);
    }

    @Override
    public void close() {
        if (writer != null) writer.close();
    }
}
