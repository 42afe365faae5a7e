package twiddle.sweep.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import twiddle.base.FileErrors;
import twiddle.sweep.design.Shard;

/**
 * The table while it grows. Rows are appended in order, so whatever ends the process, what counts is the whole lines
 * with the right indexes at the start of the file. It gets its real name once it has them all.
 */
public final class PartialResultsWriter implements AutoCloseable {
    public static final String FILE = "results.partial.csv";

    private static final Duration BETWEEN_SYNCS = Duration.ofSeconds(5);

    private final Path file;

    /** Not a channel, which an interrupt would close. */
    private final RandomAccessFile out;

    private final StringBuilder unwritten = new StringBuilder();
    private int unwrittenRows;
    private long rows;
    private long synced = System.nanoTime();

    public PartialResultsWriter(Path folder, List<String> columns, Shard shard) {
        file = folder.resolve(FILE);
        String header = CsvCells.line(columns);
        try {
            out = new RandomAccessFile(file.toFile(), "rw");
            CsvLineReader lines = new CsvLineReader(out);
            long good = header.equals(lines.next()) ? lines.position() : 0;
            for (String line; good > 0 && (line = lines.next()) != null && isRow(line, shard.index(rows)); rows++) {
                good = lines.position();
            }
            out.setLength(good);
            out.seek(good);
            if (good == 0) unwritten.append(header);
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }

    /** After a power cut, a stretch that never reached the disk reads as zeros. */
    static boolean isRow(String line, long index) {
        return line.startsWith(index + ",") && line.indexOf('\0') < 0;
    }

    /** Those that are in the file. */
    public long rows() {
        return rows;
    }

    /** Any thread. It does not wait for the disk. */
    public synchronized void append(String line) {
        unwritten.append(line);
        unwrittenRows++;
    }

    /** The check runs once the rows are set aside, so it can vouch for all of them. If it throws, they are dropped. */
    public void flush(Runnable check) {
        byte[] bytes;
        int count;
        synchronized (this) {
            bytes = unwritten.toString().getBytes(UTF_8);
            count = unwrittenRows;
            unwritten.setLength(0);
            unwrittenRows = 0;
        }
        check.run();
        try {
            out.write(bytes);
            rows += count;
            if (count == 0 || System.nanoTime() - synced < BETWEEN_SYNCS.toNanos()) return;
            out.getFD().sync();
            synced = System.nanoTime();
        } catch (IOException e) {
            close(); // nothing may follow half a line
            throw FileErrors.of("write", file, e);
        }
    }

    /** After the last rows are flushed. */
    public void finish() {
        try {
            out.getFD().sync();
            Files.move(file, file.resolveSibling(ResultsTable.FILE), ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }
}
