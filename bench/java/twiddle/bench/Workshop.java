package twiddle.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twiddle.media.AudioWriter;
import twiddle.testing.External;
import twiddle.testing.Fixtures;

/** The files and programs that the benchmarks make for themselves. */
final class Workshop {
    static final int RATE = 48_000;

    private Workshop() {}

    static Path folder() {
        try {
            return Files.createDirectories(Path.of("target/bench/work").toAbsolutePath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Builds bench/native/NAME.cpp. */
    static Path program(String name) {
        Path program = folder().resolve(name);
        External.run(
                "g++",
                "-O2",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-DRELEASE=1",
                "-isystem",
                Fixtures.SDK,
                "bench/native/" + name + ".cpp",
                "-o",
                program,
                "-ldl",
                "-ljack");
        return program;
    }

    /** A mono file that is noise for its first seconds and silence after. */
    static String noise(double loudSeconds, int seconds) {
        Path file = folder().resolve("noise-" + loudSeconds + "-" + seconds + ".wav");
        Random random = new Random(1);
        float[][] second = new float[1][RATE];
        try (AudioWriter writer = AudioWriter.create(file, RATE, 1, Optional.empty())) {
            for (int at = 0; at < seconds; at++) {
                for (int i = 0; i < RATE; i++)
                    second[0][i] = at + (double) i / RATE < loudSeconds ? random.nextFloat() - 0.5f : 0;
                writer.write(second, 0, RATE);
            }
            writer.commit();
        }
        return file.toString();
    }

    /** The number after a word in a program's output. */
    static double figure(String output, String word) {
        Matcher found = Pattern.compile(Pattern.quote(word) + "\\s+([\\d.E-]+)").matcher(output);
        if (!found.find()) throw new AssertionError("No " + word + " in " + output);
        return Double.parseDouble(found.group(1));
    }
}
