package twiddle.testing;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import twiddle.ffm.Native;

/** A JACK server of a test's own, on the dummy driver. While it is open, it is also this JVM's default server. */
public final class JackServer implements AutoCloseable {
    private static final String VARIABLE = "JACK_DEFAULT_SERVER";
    private static final AtomicInteger count = new AtomicInteger();

    private final String name = "twiddle-test-" + ProcessHandle.current().pid() + "-" + count.incrementAndGet();
    private Program jackd;
    private boolean killed;

    public JackServer(int sampleRate, int frames) {
        setDefault(name);
        start(sampleRate, frames);
    }

    /** Starts it again, under the same name. It waits for slow clients, so that a busy machine loses no period. */
    public void start(int sampleRate, int frames) {
        jackd = new Program(command(
                "jackd",
                "-n",
                name,
                "--no-realtime",
                "--sync",
                "-t",
                "2000",
                "-d",
                "dummy",
                "-r",
                "" + sampleRate,
                "-p",
                "" + frames));
        Eventually.holds("jackd is up", () -> {
            if (!jackd.isAlive()) throw new AssertionError("jackd ended: " + jackd);
            return Program.run(command("jack_lsp")).out().contains("system:playback_2");
        });
        killed = false;
    }

    public void stop() {
        jackd.close();
    }

    public void signal(String name) {
        jackd.signal(name);
        killed = true; // one that was frozen may die of what it missed
    }

    /** As a crash would. */
    public void kill() {
        jackd.signal("KILL");
        jackd.close();
        killed = true;
    }

    /** A command, such as jack_rec, that talks to this server. */
    public ProcessBuilder command(String... words) {
        return adopt(new ProcessBuilder(words));
    }

    public ProcessBuilder adopt(ProcessBuilder command) {
        command.environment().put(VARIABLE, name);
        command.environment().put("JACK_NO_START_SERVER", "1");
        command.environment().put("JACK_NO_AUDIO_RESERVATION", "1");
        return command;
    }

    public String run(String... words) {
        return Program.output(command(words));
    }

    public List<String> connections(String port) {
        return run("jack_lsp", "-c", port).lines().skip(1).map(String::strip).toList();
    }

    public void awaitPort(String port) {
        Eventually.holds(port + " appears", () -> run("jack_lsp").lines().anyMatch(port::equals));
    }

    /** Java's own copy of the environment cannot change, but libjack reads C's. */
    private static void setDefault(String server) {
        try (Arena arena = Arena.ofConfined()) {
            int status = (int)
                    Native.bind(Native.libc(), "setenv", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_INT))
                            .invokeExact(arena.allocateFrom(VARIABLE), arena.allocateFrom(server), 1);
            if (status != 0) throw new AssertionError("setenv failed");
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    @Override
    public void close() {
        // A killed server keeps one of the machine's eight slots, until one of the same name starts and ends well.
        if (killed) {
            stop();
            start(48_000, 1024);
        }
        stop();
        setDefault(System.getenv().getOrDefault(VARIABLE, "default"));
    }
}
