package twiddle.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;

/** Reads all that a child prints, and keeps as much of the end as a message can quote. */
final class OutputTail {
    private static final int KEPT_BYTES = 300;
    private static final Duration LAST_WORDS = Duration.ofMillis(200);

    private final Thread reader;
    private volatile byte[] tail = {};

    OutputTail(InputStream output) {
        reader = Thread.ofPlatform().name("twiddle-child-output").daemon().start(() -> read(output));
    }

    private void read(InputStream output) {
        byte[] buffer = new byte[8192];
        try (output) {
            for (int count; (count = output.read(buffer)) >= 0; ) {
                byte[] before = tail;
                byte[] joined = ByteBuffer.allocate(before.length + count)
                        .put(before)
                        .put(buffer, 0, count)
                        .array();
                tail = Arrays.copyOfRange(joined, Math.max(0, joined.length - KEPT_BYTES), joined.length);
            }
        } catch (IOException _) {
            // What has been read is all there is.
        }
    }

    /** The last line, without control characters. It waits a moment for the end of the output. */
    String text() {
        try {
            reader.join(LAST_WORDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        String text = new String(tail, UTF_8).strip();
        return text.substring(text.lastIndexOf('\n') + 1).replaceAll("\\p{Cntrl}", " ");
    }
}
