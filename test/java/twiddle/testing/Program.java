package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A running process whose output is collected. Closing it ends it. */
public final class Program implements AutoCloseable {
    /** Enough for bin/twiddle to build itself on a busy machine with nothing downloaded. */
    private static final Duration CAP = Duration.ofMinutes(8);

    private static final long POLITE_NANOS = 20_000_000_000L;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Process process;
    private final List<Thread> readers;

    /** How a process ended. */
    public record Result(int status, String out, String err) {}

    public Program(ProcessBuilder command) {
        try {
            process = command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        readers = List.of(collect(process.getInputStream(), out), collect(process.getErrorStream(), err));
    }

    /** Runs it to its end, with nothing on its input. */
    public static Result run(ProcessBuilder command) {
        try (Program program = new Program(command)) {
            return program.finish("");
        }
    }

    /** Runs it to its end, which must be a success, and returns its stdout. */
    public static String output(ProcessBuilder command) {
        Result result = run(command);
        if (result.status() != 0) throw new AssertionError(command.command() + " failed: " + result);
        return result.out();
    }

    /** Gives it some of its input. */
    public void type(String text) {
        try {
            process.getOutputStream().write(text.getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives it all of its input, and waits for it to end. */
    public Result finish(String input) {
        try (var in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Eventually.holds(this::toString, CAP, this::hasEnded);
        return new Result(process.exitValue(), out(), err());
    }

    /** Waits until its stdout has a match. */
    public MatchResult awaitOut(String regex) {
        Pattern pattern = Pattern.compile(regex);
        Eventually.holds(
                () -> regex + " from " + this,
                CAP,
                () -> hasEnded() || pattern.matcher(out()).find());
        return pattern.matcher(out()).results().findFirst().orElseThrow(() -> new AssertionError("It ended: " + this));
    }

    public String out() {
        return out.toString(UTF_8);
    }

    public String err() {
        return err.toString(UTF_8);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Sends a signal by name: "INT", "TERM", "KILL". */
    public void signal(String name) {
        output(new ProcessBuilder("sh", "-c", "kill -s \"$0\" \"$1\"", name, Long.toString(process.pid())));
    }

    private boolean hasEnded() {
        return !process.isAlive() && readers.stream().noneMatch(Thread::isAlive);
    }

    private static Thread collect(InputStream from, ByteArrayOutputStream into) {
        return Thread.ofPlatform().daemon().start(() -> {
            try (from) {
                from.transferTo(into);
            } catch (IOException e) {
                into.writeBytes(e.toString().getBytes(UTF_8));
            }
        });
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        long start = System.nanoTime();
        while (process.isAlive() && System.nanoTime() - start < POLITE_NANOS) LockSupport.parkNanos(10_000_000);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public String toString() {
        return "process " + process.pid() + "\nstdout: " + out() + "\nstderr: " + err();
    }
}
