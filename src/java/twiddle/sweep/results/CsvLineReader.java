package twiddle.sweep.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** Reads the whole lines of a table, and knows at which byte each ends. */
final class CsvLineReader {
    private final RandomAccessFile file;
    private final byte[] buffer = new byte[8192];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long position;
    private int start;
    private int end;

    /** From where the file's pointer is. */
    CsvLineReader(RandomAccessFile file) throws IOException {
        this.file = file;
        position = file.getFilePointer();
    }

    /** With its "\n". Null at the end, even if half a line is left. */
    @Nullable
    String next() throws IOException {
        line.reset();
        while (true) {
            int stop = start;
            while (stop < end && buffer[stop] != '\n') stop++;
            line.write(buffer, start, Math.min(stop + 1, end) - start);
            if (stop < end) {
                start = stop + 1;
                position += line.size();
                return line.toString(UTF_8);
            }
            start = 0;
            end = Math.max(0, file.read(buffer));
            if (end == 0) return null;
        }
    }

    long position() {
        return position;
    }
}
