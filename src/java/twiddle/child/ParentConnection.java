package twiddle.child;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import twiddle.ffm.Native;

/**
 * The child's end of a {@link ChildProcess}. It reads from file descriptor 4 and writes to 3, since plugins print and read
 * on the standard ones. When the parent has gone, it ends this process, whatever a plugin is doing.
 */
public final class ParentConnection<Q, A> {
    private static final long PULSE_NANOS = 250_000_000;

    private final BlockingQueue<byte[]> received = new LinkedBlockingQueue<>();
    private final MessageCodec<Q> requests;
    private final MessageCodec<A> answers;
    private final OutputStream out;
    private volatile Runnable onParentsEnd = () -> {};
    private volatile long lastSent = System.nanoTime() - PULSE_NANOS;

    public ParentConnection(Class<Q> requestType, Class<A> answerType) throws IOException {
        requests = new MessageCodec<>(requestType);
        answers = new MessageCodec<>(answerType);
        out = new FileOutputStream("/dev/fd/3");
        Thread.ofPlatform().name("twiddle-parent-reader").daemon().start(this::read);
    }

    /** What to do before this process is ended, such as clearing away files that the parent would have. */
    public void onParentsEnd(Runnable cleanUp) {
        onParentsEnd = cleanUp;
    }

    private void read() {
        try (var in = new DataInputStream(new BufferedInputStream(new FileInputStream("/dev/fd/4")))) {
            while (true) received.add(Framing.read(in));
        } catch (IOException _) {
            end();
        }
    }

    public Q receive() throws InterruptedException {
        return requests.fromBytes(received.take());
    }

    public void send(A answer) {
        write(answers.toBytes(answer));
    }

    /** Tells the parent that the work goes on. It is cheap enough to call for each block of sound. */
    public void pulse() {
        if (System.nanoTime() - lastSent > PULSE_NANOS) write(new byte[0]);
    }

    private synchronized void write(byte[] message) {
        try {
            Framing.write(message, out);
            lastSent = System.nanoTime();
        } catch (IOException _) {
            end();
        }
    }

    private void end() {
        try {
            onParentsEnd.run();
        } finally {
            Native.exitAtOnce(1);
        }
    }
}
