package twiddle.testing;

import java.nio.file.Path;
import java.util.Optional;
import twiddle.data.Edn;
import twiddle.media.AudioReader;
import twiddle.media.AudioWriter;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Rendered;
import twiddle.render.Renderer;

/** Renders as a user does, from a job in EDN, and measures what comes out. */
public final class Renders {
    public static final int RATE = 48_000;

    private Renders() {}

    /** Each %s in the job is filled with a value as EDN. */
    public static String job(String template, Object... values) {
        Object[] written = new Object[values.length];
        for (int i = 0; i < values.length; i++) written[i] = Edn.write(values[i]);
        return template.formatted(written);
    }

    public static Rendered render(String job) {
        return Renderer.render(Job.of(Edn.read(job, "the job")), AudioSink.NONE);
    }

    public static Path write(Path file, float[] mono) {
        try (AudioWriter writer = AudioWriter.create(file, RATE, 1, Optional.empty())) {
            writer.write(new float[][] {mono}, 0, mono.length);
            writer.commit();
        }
        return file;
    }

    public static float[][] read(Path file) {
        try (AudioReader reader = AudioReader.open(file)) {
            float[][] samples = new float[reader.channels()][(int) reader.frames()];
            reader.read(samples, samples[0].length);
            return samples;
        }
    }

    /** The largest difference between a signal and one that is {@code delay} frames behind it. */
    public static double difference(float[] signal, float[] delayed, int delay) {
        double largest = 0;
        for (int i = 0; i + delay < delayed.length; i++)
            largest = Math.max(largest, Math.abs(signal[i] - delayed[i + delay]));
        return largest;
    }

    public static double peak(float[] samples) {
        return difference(new float[samples.length], samples, 0);
    }

    /** Of a simple tone between two times in seconds, by its rising zero crossings. */
    public static double hertz(float[] samples, double from, double to) {
        double first = 0;
        double last = 0;
        int cycles = -1;
        for (int i = (int) (from * RATE); i < to * RATE - 1; i++) {
            if (samples[i] >= 0 || samples[i + 1] < 0) continue;
            last = i + (double) samples[i] / (samples[i] - samples[i + 1]);
            if (++cycles == 0) first = last;
        }
        return cycles * RATE / (last - first);
    }
}
