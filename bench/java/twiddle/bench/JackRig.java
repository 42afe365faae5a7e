package twiddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import twiddle.testing.Eventually;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** bin/twiddle under a real-time JACK server, by default at 128 frames, with an nREPL client, and a native client to go beside it. */
final class JackRig implements AutoCloseable {
    private static final String SERVER =
            "twiddle-bench-" + ProcessHandle.current().pid();

    final double blockMillis;
    private final Program jackd;
    private final Path pauseLog = Workshop.folder().resolve("pauses.log");
    private final Program twiddle;
    final int port;
    final Nrepl repl;

    JackRig() throws IOException {
        this(128);
    }

    /** The words, such as those of taskset, go before the command that starts twiddle. */
    JackRig(int frames, String... prefix) throws IOException {
        blockMillis = 1000.0 * frames / Workshop.RATE;
        jackd = new Program(onJack("jackd", "-n", SERVER, "-R", "-d", "dummy", "-r", "48000", "-p", "" + frames));
        Eventually.holds(
                "jackd is up", () -> Program.run(onJack("jack_lsp")).out().contains("system:playback_2"));
        ProcessBuilder command = Twiddle.script(Workshop.folder(), "--headless", "--device", "jack");
        command.environment().put("JACK_DEFAULT_SERVER", SERVER);
        command.environment()
                .merge(
                        "TWIDDLE_JAVA_OPTS",
                        "-Xlog:safepoint:file=" + pauseLog + "::filecount=0",
                        (a, b) -> a + " " + b);
        command.command().addAll(0, List.of(prefix));
        twiddle = new Program(command);
        port = Twiddle.port(twiddle);
        repl = new Nrepl(port);
    }

    static ProcessBuilder onJack(String... words) {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment()
                .putAll(Map.of(
                        "JACK_DEFAULT_SERVER", SERVER, "JACK_NO_START_SERVER", "1", "JACK_NO_AUDIO_RESERVATION", "1"));
        return command;
    }

    static Program witness() {
        Program witness = new Program(onJack(Workshop.program("witness").toString()));
        Eventually.holds(
                "the witness is up", () -> Program.run(onJack("jack_lsp")).out().contains("witness:in"));
        return witness;
    }

    /** Ends the native client, and gives the {@link System#nanoTime} of each change in the level that it heard. */
    static long[] steps(Program witness) {
        return Pattern.compile("step (\\d+)")
                .matcher(witness.finish("").out())
                .results()
                .mapToLong(step -> Long.parseLong(step.group(1)))
                .toArray();
    }

    /** The milliseconds of each time that the JVM has stopped its threads so far. */
    double[] pauses() throws IOException {
        return Files.readAllLines(pauseLog).stream()
                .filter(line -> line.contains("Total:") && line.endsWith("total"))
                .mapToDouble(line -> Workshop.figure(line, "Total:") / 1e6)
                .toArray();
    }

    @Override
    public void close() throws IOException {
        try (jackd;
                twiddle) {
            repl.close();
        }
    }
}
