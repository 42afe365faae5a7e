package twiddle.sweep;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import twiddle.analysis.Features;
import twiddle.base.ChildJvm;
import twiddle.base.TwiddleException;

/** Our end of one {@link Worker}. */
final class WorkerProcess implements AutoCloseable {
    /** Moves the pipes out of plugins' way. Ctrl-C in a terminal reaches children too, and is ours to answer. */
    private static final String SHELL = "trap '' INT; exec nice -n \"$0\" \"$@\" 3>&1 4<&0 1>&2 </dev/null";

    /** Every allocation starts as zeros, so a plugin that reads memory it never wrote finds no trace of other points. */
    private static final String CLEAN_MALLOC = "glibc.malloc.tcache_count=0:glibc.malloc.perturb=255";

    /** A small young generation keeps memory flat. The host's time limit is lifted, as ours can end the process. */
    private static final List<String> OPTIONS = List.of("-Xms24m", "-Xmn8m", "-Dtwiddle.pluginTimeout=2000000000");

    private static final int START_SECONDS = 300;
    private static final int TICK_MILLIS = 100;
    private static final int QUEUED_MESSAGES = 8;
    private static final Object END = new Object();

    private final Recipe recipe;
    private final Process process;
    private final Thread reader;
    private final BlockingQueue<Object> messages = new ArrayBlockingQueue<>(QUEUED_MESSAGES);
    private boolean started;

    sealed interface Outcome {}

    /** A spent process must play no more. */
    record Answered(Reply reply, boolean spent) implements Outcome {}

    record Ended(int status) implements Outcome {}

    record Hung() implements Outcome {}

    WorkerProcess(Recipe recipe) {
        this.recipe = recipe;
        byte[] greeting = Wire.bytes(recipe.data());
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", SHELL, Integer.toString(recipe.nice())));
        command.addAll(ChildJvm.command(Worker.class, options(), List.of()).command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(recipe.folder().toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().merge("GLIBC_TUNABLES", CLEAN_MALLOC, (theirs, ours) -> theirs + ":" + ours);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new TwiddleException("Cannot start a worker: " + e.getMessage(), e);
        }
        reader = Thread.ofPlatform().name("twiddle-sweep-reader").daemon().start(this::read);
        send(greeting);
    }

    private List<String> options() {
        List<String> options = new ArrayList<>(OPTIONS);
        // With no analysis to do, the optimizing compiler takes more from the plugins than it would ever give back.
        if (Features.of(recipe.features()).areLevelsOnly()) options.add("-XX:TieredStopAtLevel=1");
        // Under spark-submit, twiddle's jars are not on the JVM's own class path, but in a loader of Spark's.
        if (Worker.class.getClassLoader() instanceof URLClassLoader loader) {
            options.addAll(List.of("-cp", classPathOf(loader)));
        }
        return options;
    }

    private static String classPathOf(URLClassLoader loader) {
        List<String> entries = new ArrayList<>();
        try {
            for (URL url : loader.getURLs()) entries.add(Path.of(url.toURI()).toString());
        } catch (URISyntaxException e) {
            throw new TwiddleException("Cannot find twiddle's jars for a worker: " + e.getMessage(), e);
        }
        return String.join(File.pathSeparator, entries);
    }

    void send(List<Request> requests) {
        send(Wire.bytes(requests.stream().map(Request::data).toList()));
    }

    private void send(byte[] message) {
        try {
            process.getOutputStream().write(message);
            process.getOutputStream().flush();
        } catch (IOException _) {
            // It has ended, which the wait for its answer finds out.
        }
    }

    private void read() {
        try {
            try (DataInputStream in = new DataInputStream(process.getInputStream())) {
                while (true) messages.put(Wire.read(in));
            } catch (IOException | RuntimeException _) {
                messages.put(END);
            }
        } catch (InterruptedException _) {
            // It was closed, and nobody waits.
        }
    }

    /** Silence is counted in ticks rather than read off a clock, so that Ctrl-Z or a closed lid is no hang. */
    Outcome next() throws InterruptedException {
        for (long ticks = 0; ticks * TICK_MILLIS < 1000 * (started ? recipe.timeout() : START_SECONDS); ticks++) {
            Object message = messages.poll(TICK_MILLIS, MILLISECONDS);
            if (message instanceof List<?> fields)
                return new Answered(Reply.fromData(fields.get(0)), (Boolean) fields.get(1));
            if (END.equals(message)) return new Ended(exitStatus());
            if (message == null) continue;
            started = true;
            ticks = -1;
        }
        // A child of a crashed plugin may be holding the pipe open.
        return process.isAlive() ? new Hung() : new Ended(process.exitValue());
    }

    private int exitStatus() throws InterruptedException {
        if (!process.waitFor(Math.round(1000 * recipe.timeout()), MILLISECONDS))
            process.toHandle().destroyForcibly();
        return process.waitFor();
    }

    boolean hasStarted() {
        return started;
    }

    @Override
    public void close() {
        ChildJvm.kill(process);
        reader.interrupt();
    }
}
