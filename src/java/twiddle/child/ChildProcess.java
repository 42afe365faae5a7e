package twiddle.child;

import java.io.DataInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/**
 * The parent's end of a child process. The child ends when this is closed, and when the parent ends, however it does.
 * One thread at a time waits for messages; any thread may send and close.
 *
 * @param <Q> what the parent sends
 * @param <A> what the child sends
 */
public final class ChildProcess<Q, A> implements AutoCloseable {
    @Limit("Seconds that a child process may take to start")
    static final int START_SECONDS = 300;

    /** Moves the pipes out of plugins' way. Ctrl-C in a terminal reaches children too, and is the parent's to answer. */
    private static final String SHELL = "trap '' INT; exec \"$@\" 3>&1 4<&0 1>&2 </dev/null";

    private static final int TICK_MILLIS = 100;
    private static final int QUEUED_MESSAGES = 8;

    private final MessageCodec<Q> requests;
    private final Process process;
    private final OutputTail output;
    private final Thread reader;
    /** An empty one is a sign of life. */
    private final BlockingQueue<Optional<Outcome<A>>> received = new ArrayBlockingQueue<>(QUEUED_MESSAGES);

    private volatile boolean started;
    private volatile boolean damaged;

    /** What waiting for a message comes to. */
    public sealed interface Outcome<A> {}

    public record Received<A>(A message) implements Outcome<A> {}

    public record Ended<A>(int status) implements Outcome<A> {
        /** By SIGHUP, SIGKILL or SIGTERM, which is seldom a plugin's doing. */
        public boolean wasKilled() {
            return status == 129 || status == 137 || status == 143;
        }
    }

    /** It is alive, but has given no sign of that for as long as it was allowed. */
    public record Silent<A>() implements Outcome<A> {}

    /** What the child prints is kept for {@link #lastOutput}, unless the command's stderr is redirected. */
    public ChildProcess(ProcessBuilder command, Class<Q> requestType, Class<A> answerType) {
        requests = new MessageCodec<>(requestType);
        command.command().addAll(0, List.of("/bin/sh", "-c", SHELL, "twiddle"));
        try {
            process = command.start();
        } catch (IOException e) {
            throw new TwiddleException("Cannot start a process: " + e.getMessage(), e);
        }
        output = new OutputTail(process.getErrorStream());
        MessageCodec<A> answers = new MessageCodec<>(answerType);
        reader = Thread.ofPlatform().name("twiddle-child-reader").daemon().start(() -> read(answers));
    }

    /** A request to a child that has ended is dropped. The caller learns of the end when it waits for the answer. */
    public void send(Q request) {
        byte[] bytes = requests.toBytes(request);
        synchronized (requests) {
            try {
                Framing.write(bytes, process.getOutputStream());
            } catch (IOException _) {
                // It has ended.
            }
        }
    }

    private void read(MessageCodec<A> answers) {
        try {
            try (DataInputStream in = new DataInputStream(process.getInputStream())) {
                while (true) {
                    byte[] bytes = Framing.read(in);
                    received.put(
                            bytes.length == 0
                                    ? Optional.empty()
                                    : Optional.of(new Received<>(answers.fromBytes(bytes))));
                }
            } catch (IOException _) {
                // The pipe ends a moment before the process does.
            } catch (TwiddleException | OutOfMemoryError _) {
                damaged = true;
                process.toHandle().destroyForcibly();
            }
            received.put(Optional.of(new Ended<>(process.waitFor())));
        } catch (InterruptedException _) {
            // It was closed, and nobody waits.
        }
    }

    /**
     * Waits for the next message, for as long as signs of life are no further apart than {@code silence}. That is counted
     * in ticks rather than read off a clock, so that Ctrl-Z or a closed lid is not taken for a hang.
     */
    public Outcome<A> next(Duration silence) throws InterruptedException {
        return next(silence, () -> true);
    }

    /** The same, but it gives up as soon as something that the child depends on has gone. */
    public Outcome<A> next(Duration silence, BooleanSupplier canGoOn) throws InterruptedException {
        return next(silence, Duration.ofSeconds(START_SECONDS), canGoOn);
    }

    /** The same, with its own limit on the time before the child's first sign of life. */
    public Outcome<A> next(Duration silence, Duration start, BooleanSupplier canGoOn) throws InterruptedException {
        boolean wasAlive = true;
        for (long ticks = 0; ticks * TICK_MILLIS < (started ? silence : start).toMillis(); ticks++) {
            Optional<Outcome<A>> news = received.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
            if (news == null) {
                // A child of a crashed plugin may be holding the pipe open.
                if (!wasAlive) return new Ended<>(process.exitValue());
                if (!canGoOn.getAsBoolean()) break;
                wasAlive = process.isAlive();
            } else if (news.isPresent()) {
                started |= news.get() instanceof Received;
                return news.get();
            } else {
                started = true;
                ticks = -1;
            }
        }
        return process.isAlive() ? new Silent<>() : new Ended<>(process.exitValue());
    }

    public long pid() {
        return process.pid();
    }

    /** Whether it was killed for sending bytes that are no message. */
    public boolean sentGarbage() {
        return damaged;
    }

    /** Whether it has sent anything. Until then it has {@link #START_SECONDS} instead of the usual limit. */
    public boolean hasStarted() {
        return started;
    }

    /** " Its last output: ..." to end a message with; empty if it printed nothing. */
    public String lastOutput() {
        String text = output.text();
        return text.isEmpty() ? "" : " Its last output: " + text;
    }

    /** Lets the child see that its parent has gone, and gives it some time to end by itself. */
    public void askToEnd(Duration time) throws InterruptedException {
        closeRequests();
        process.waitFor(time);
    }

    /** Kills it and whatever its plugins have started, and waits until it has gone. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
        awaitEnd();
        reader.interrupt();
        closeRequests();
    }

    /** Not by onExit, which needs a free thread in the common pool. */
    private void awaitEnd() {
        boolean interrupted = false;
        while (process.isAlive()) {
            try {
                process.waitFor();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }

    private void closeRequests() {
        try {
            process.getOutputStream().close();
        } catch (IOException _) {
            // What was still to be sent has nowhere to go.
        }
    }
}
