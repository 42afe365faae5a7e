package twiddle.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twiddle.base.ChildJvm;
import twiddle.testing.External;

/** Signals, and ways in and out of files, for the tests of this package. */
final class Sounds {
    private Sounds() {}

    /** Channel n is a sine of 220 (n + 1) Hz at half of full scale. */
    static float[][] tones(int channels, int frames, int rate) {
        float[][] tones = new float[channels][frames];
        for (int c = 0; c < channels; c++) {
            for (int i = 0; i < frames; i++)
                tones[c][i] = (float) (0.5 * Math.sin(2 * Math.PI * 220 * (c + 1) * i / rate));
        }
        return tones;
    }

    static Path write(Path file, float[][] samples, int rate, Object bits) {
        try (AudioWriter writer = AudioWriter.create(file, rate, samples.length, Optional.ofNullable(bits))) {
            writer.write(samples, 0, samples[0].length);
            writer.commit();
        }
        return file;
    }

    static float[][] read(AudioReader reader) {
        try (reader) {
            float[][] samples = new float[reader.channels()][(int) reader.frames()];
            if (reader.read(samples, samples[0].length + 1) != samples[0].length)
                throw new AssertionError("short read");
            return samples;
        }
    }

    /** As sox decodes it. */
    static float[][] readWithSox(Path file, int channels) throws IOException {
        Path raw = file.resolveSibling("decoded.f32");
        External.run("sox", file, raw);
        FloatBuffer all = ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        float[][] samples = new float[channels][all.remaining() / channels];
        for (int i = 0; all.hasRemaining(); i++) samples[i % channels][i / channels] = all.get();
        return samples;
    }

    /** The RMS of the difference, over the length of what is expected. */
    static double error(float[][] actual, float[][] expected) {
        double sum = 0;
        for (int c = 0; c < expected.length; c++) {
            for (int i = 0; i < expected[c].length; i++) sum += Math.pow(actual[c][i] - expected[c][i], 2);
        }
        return Math.sqrt(sum / expected.length / expected[0].length);
    }

    /** A JVM whose writes fail past a size, as they do on a full disk. */
    static ProcessBuilder withLittleRoom(int kibibytes, Class<?> main, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of("bash", "-c", "ulimit -f " + kibibytes + "; exec \"$@\"", "bash"));
        command.addAll(ChildJvm.command(main, List.of(), List.of(arguments)).command());
        return new ProcessBuilder(command);
    }
}
