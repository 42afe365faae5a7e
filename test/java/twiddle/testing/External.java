package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs another program to its end. */
public final class External {
    private static final int CAP_MINUTES = 20;

    public record Outcome(int status, String out, String err) {}

    private External() {}

    /** What it printed on stdout. It must succeed. */
    public static String run(Object... words) {
        Outcome outcome = attempt(
                new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList()));
        assertThat(outcome.status)
                .as("%s%n%s", Arrays.toString(words), outcome.err)
                .isZero();
        return outcome.out;
    }

    public static Outcome attempt(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile("twiddle", ".out");
            Path err = Files.createTempFile("twiddle", ".err");
            Process process = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(CAP_MINUTES, TimeUnit.MINUTES))
                        .as("%s ends", command.command())
                        .isTrue();
                return new Outcome(process.exitValue(), text(out), text(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
