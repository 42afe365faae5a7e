package twiddle.sweep;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/**
 * The child process of a sweep. It reads a recipe and then batches of requests from file descriptor 4, and writes to
 * 3: the standard ones are left to plugins. Each message is {@link #PULSE}, or a reply and whether the process is spent.
 */
final class Worker {
    static final String PULSE = "pulse";

    private static final long PULSE_NANOS = 250_000_000;

    private final BlockingQueue<Object> received = new LinkedBlockingQueue<>();
    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream("/dev/fd/3")));
    private long lastSent;

    private Worker() throws IOException {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Worker worker = new Worker();
        Thread.ofPlatform().daemon().start(worker::listen);
        try {
            worker.serve();
        } catch (RuntimeException | Error e) {
            worker.send(List.of(new Reply(Reply.Kind.FATAL, TwiddleException.describe(e)).data(), false));
        }
    }

    /** The pipe ends when the parent does, however it does, and a hung plugin must not outlive it. */
    private void listen() {
        try (var in = new DataInputStream(new BufferedInputStream(new FileInputStream("/dev/fd/4")))) {
            while (true) received.add(Wire.read(in));
        } catch (IOException _) {
            Native.exitAtOnce(0);
        }
    }

    private void serve() throws InterruptedException {
        Recipe recipe = Recipe.fromData(received.take());
        Modules modules = new Modules(recipe);
        Studio studio = new Studio(recipe, modules.plugins(), this::pulse);
        send(PULSE);
        while (true) {
            for (Object data : (List<?>) received.take()) {
                Request request = Request.fromData(data);
                Libc.reseed();
                Reply reply = studio.answer(request);
                boolean spent = modules.areSpent();
                send(List.of(reply.data(), spent));
                if (spent && request.plays()) return;
            }
        }
    }

    private void pulse() {
        if (System.nanoTime() - lastSent > PULSE_NANOS) send(PULSE);
    }

    private void send(Object message) {
        try {
            Wire.write(message, out);
            out.flush();
            lastSent = System.nanoTime();
        } catch (IOException _) {
            Native.exitAtOnce(0);
        }
    }
}
