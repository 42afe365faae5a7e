package twiddle.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import twiddle.base.FileErrors;
import twiddle.data.Edn;
import twiddle.data.Plain;

/**
 * What a worker tells its parent: a file with a line {@code [kind value]} of EDN for each piece of news. A line is
 * written as soon as it is known, so a crash loses none; and it is no pipe, since plugins print anywhere.
 */
final class Journal {
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(3);

    enum Kind {
        PROGRESS,
        CONTROL,
        FAILURE,
        RESULT
    }

    record Entry(Kind kind, Object value) {}

    private final Path file;
    private String step = "";
    private long lastProgress;
    private int linesRead;

    Journal(Path folder) {
        file = folder.resolve("journal");
    }

    synchronized void write(Kind kind, Object value) {
        try {
            Files.writeString(file, Edn.write(List.of(kind.name(), value)) + "\n", CREATE, APPEND);
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }

    /** Passed on when the step is a new one, and every few seconds within it. */
    void progress(String now, int done, int total) {
        if (now.equals(step) && System.nanoTime() - lastProgress < PROGRESS_NANOS) return;
        step = now;
        lastProgress = System.nanoTime();
        write(Kind.PROGRESS, done == 0 ? step : step + ", " + 100 * done / total + "%");
    }

    /** The whole lines written since the last call. */
    List<Entry> news() throws IOException {
        if (!Files.exists(file)) return List.of();
        String text = new String(Files.readAllBytes(file), UTF_8);
        List<Entry> news = text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .skip(linesRead)
                .map(line -> Plain.list(Edn.read(line, file.toString()), "An entry"))
                .map(pair -> new Entry(Kind.valueOf((String) pair.getFirst()), pair.getLast()))
                .toList();
        linesRead += news.size();
        return news;
    }
}
