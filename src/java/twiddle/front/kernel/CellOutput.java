package twiddle.front.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Progress;

/**
 * Takes what any thread prints to the cell that was run last. It is sent in batches from another thread, so that a
 * printing loop cannot flood the browser, and stopping such a loop cannot cut a message in half.
 */
public final class CellOutput {
    @Limit("Characters that one notebook cell prints; the rest is left out, with a note")
    static final int MAX_CHARACTERS = 1 << 20;

    private static final int BATCH_MILLIS = 50;

    private final StringBuilder out = new StringBuilder();
    private final StringBuilder err = new StringBuilder();
    private @Nullable ShellReplyEnvironment cell;
    private int room = MAX_CHARACTERS;

    private CellOutput() {}

    /** Replaces System.out and System.err. Call it before Clojure starts, since that keeps the ones it finds. */
    public static CellOutput capture() {
        CellOutput output = new CellOutput();
        Progress.showInNotebook();
        System.setOut(output.into(output.out, System.out));
        System.setErr(output.into(output.err, System.err));
        var _ = Executors.newSingleThreadScheduledExecutor(
                        Thread.ofPlatform().name("twiddle-cell-output").daemon().factory())
                .scheduleWithFixedDelay(output::send, BATCH_MILLIS, BATCH_MILLIS, TimeUnit.MILLISECONDS);
        return output;
    }

    private PrintStream into(StringBuilder waiting, PrintStream beforeAnyCell) {
        OutputStream stream = new OutputStream() {
            @Override
            public void write(int oneByte) {
                write(new byte[] {(byte) oneByte}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (!add(waiting, new String(bytes, offset, length, UTF_8))) beforeAnyCell.write(bytes, offset, length);
            }
        };
        return new PrintStream(stream, true, UTF_8);
    }

    private synchronized boolean add(StringBuilder waiting, String text) {
        if (cell == null) return false;
        if (room < 0) return true;
        waiting.append(text, 0, Math.min(room, text.length()));
        room -= text.length();
        if (room < 0)
            err.append("\ntwiddle: The rest is past the limit of " + MAX_CHARACTERS + " characters for a cell.\n");
        return true;
    }

    synchronized void turnTo(ShellReplyEnvironment next) {
        send();
        cell = next;
        room = MAX_CHARACTERS;
    }

    synchronized void send() {
        if (cell == null) return;
        if (!out.isEmpty()) cell.writeToStdOut(out.toString());
        if (!err.isEmpty()) cell.writeToStdErr(err.toString());
        out.setLength(0);
        err.setLength(0);
    }
}
