package twiddle.sweep.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.sweep.design.Shard;

/**
 * The rows of a finished sweep, read from its table a page at a time. A table of more than one page stays open until
 * this is collected, so its rows outlast the folder.
 */
public final class ResultsTable extends AbstractList<Map<Key, @Nullable Object>> {
    public static final String FILE = "results.csv";

    private static final int PAGE = 1024;

    private final Path file;
    private final RandomAccessFile in;
    private final List<Key> columns;
    private final Map<Key, Object> units;
    private final long[] pageStarts;
    private final int size;
    private List<Map<Key, @Nullable Object>> page = List.of();
    private int pageNumber = -1;

    /** The table must be as its manifest says. */
    private ResultsTable(Path file, SweepManifest manifest, boolean whole) throws IOException {
        this.file = file;
        in = new RandomAccessFile(file.toFile(), "r");
        columns = manifest.columns().stream().map(Key::new).toList();
        units = manifest.units();
        CsvLineReader lines = new CsvLineReader(in);
        LongStream.Builder starts = LongStream.builder();
        boolean good = CsvCells.line(manifest.columns()).equals(lines.next());
        Shard shard = manifest.shard();
        int rows = 0;
        for (; good; rows++) {
            if (rows % PAGE == 0) starts.add(lines.position());
            String line = lines.next();
            if (line == null) break;
            good = PartialResultsWriter.isRow(line, shard.index(rows));
        }
        if (!good || (whole && rows != shard.rows(manifest.points()))) {
            in.close();
            throw new TwiddleException(
                    file + " has been changed since it was written. Move it away, and the sweep runs again.");
        }
        size = rows;
        pageStarts = starts.build().toArray();
        if (size > PAGE) return;
        turnTo(0);
        in.close();
    }

    public static ResultsTable open(Path folder) {
        SweepManifest manifest =
                SweepManifest.read(folder).orElseThrow(() -> new TwiddleException(folder + " holds no sweep."));
        return open(folder.resolve(FILE), manifest, true);
    }

    public static ResultsTable open(Path file, SweepManifest manifest, boolean whole) {
        try {
            return new ResultsTable(file, manifest, whole);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** Of the columns that are parameters. */
    public Map<Key, Object> units() {
        return units;
    }

    public List<Key> columns() {
        return columns;
    }

    @Override
    public int size() {
        return size;
    }

    /** An empty cell is null. */
    @Override
    public synchronized Map<Key, @Nullable Object> get(int index) {
        Objects.checkIndex(index, size);
        try {
            if (index / PAGE != pageNumber) turnTo(index / PAGE);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
        return page.get(index % PAGE);
    }

    private void turnTo(int number) throws IOException {
        in.seek(pageStarts[number]);
        CsvLineReader lines = new CsvLineReader(in);
        StringBuilder text = new StringBuilder();
        for (int row = number * PAGE; row < Math.min(size, (number + 1L) * PAGE); row++) text.append(lines.next());
        page = parse(text.toString(), columns);
        pageNumber = number;
    }

    static List<Map<Key, @Nullable Object>> parse(String lines, List<Key> columns) throws IOException {
        List<Map<Key, @Nullable Object>> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(lines, CSVFormat.RFC4180)) {
            for (var cells : parser) {
                Map<Key, @Nullable Object> row = new LinkedHashMap<>();
                for (int i = 0; i < Math.min(columns.size(), cells.size()); i++) {
                    row.put(
                            columns.get(i),
                            cells.get(i).isEmpty() ? null : CsvCells.value(CsvCells.unguarded(cells.get(i))));
                }
                rows.add(row);
            }
        }
        return rows;
    }
}
