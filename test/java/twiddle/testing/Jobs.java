package twiddle.testing;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import twiddle.analysis.Clip;
import twiddle.analysis.RepeatableSound;
import twiddle.data.Edn;
import twiddle.data.Plain;
import twiddle.media.AudioWriter;

/** Jobs written as EDN, and the sounds that go in and come out of them. */
public final class Jobs {
    private Jobs() {}

    /** A format string, in which a path comes out as an EDN string. */
    public static String text(String format, Object... values) {
        Object[] shown = Stream.of(values)
                .map(value -> value instanceof Path ? Edn.write(value) : value)
                .toArray();
        return String.format(Locale.ROOT, format, shown);
    }

    public static Map<Object, Object> of(String format, Object... values) {
        return Plain.entries(Edn.read(text(format, values), "the test's job"), "the test's job");
    }

    public static float[] signal(int frames, IntToDoubleFunction sample) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) samples[i] = (float) sample.applyAsDouble(i);
        return samples;
    }

    public static float[] sine(double hertz, double level, int frames, int rate) {
        return signal(frames, i -> level * Math.sin(2 * Math.PI * hertz * i / rate));
    }

    public static Path write(Path file, int rate, float[]... channels) {
        try (AudioWriter writer = AudioWriter.create(file, rate, channels.length, Optional.empty())) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
        return file;
    }

    public static float[][] read(Path file) {
        Clip clip = new Clip(Integer.MAX_VALUE);
        RepeatableSound.of(file).play(clip);
        return clip.samples();
    }
}
