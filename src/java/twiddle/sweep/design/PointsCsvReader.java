package twiddle.sweep.design;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import twiddle.analysis.Features;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.render.ChainLink;
import twiddle.sweep.results.CsvCells;

/** Reads points from a CSV file as spreadsheets save it. It keeps the text, and parses a row when it is asked for. */
final class PointsCsvReader {
    private static final String SEPARATORS = "\t;,|";

    /** A title, or Excel's "sep=;", may come above the header. */
    private static final int LINES_ABOVE_HEADER = 20;

    /** What a table of results has beside its axes, so that one can be edited and run again. */
    private static final Pattern IGNORED =
            Pattern.compile("(?i)|index|status|file|mfcc-\\d+|" + String.join("|", Features.BUILT_IN));

    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ]\\d{3})+([.,]\\d+)?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\u200b]+|[\\s\\h\\u200b]+$");

    private final Path file;
    private final String text;
    private final char separator;
    private final CSVFormat format;
    private final Map<Integer, Axis> axes = new LinkedHashMap<>();
    private int width;

    private PointsCsvReader(Path file, String text, char separator) {
        this.file = file;
        this.text = text;
        this.separator = separator;
        format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    static ListedPoints read(Path file, List<ChainLink> chain) {
        String text = UserFiles.text(file);
        int start = 0;
        for (String line : text.lines().limit(LINES_ABOVE_HEADER).toList()) {
            char separator = (char) SEPARATORS
                    .chars()
                    .filter(c -> line.indexOf(c) >= 0)
                    .findFirst()
                    .orElse(',');
            PointsCsvReader csv = new PointsCsvReader(file, text, separator);
            if (csv.isHeader(line, chain)) return csv.table(start, line, chain);
            start += line.length() + 1;
        }
        throw new TwiddleException(file + (text.isBlank() ? " is empty." : " has no header.")
                + " Its first line should name the axes, as in "
                + chain.getFirst().key().name() + ".gain.");
    }

    private boolean isHeader(String line, List<ChainLink> chain) {
        for (String name : line.replace("\"", "").split(Pattern.quote(String.valueOf(separator)), -1)) {
            try {
                Axis.of(clean(name), chain);
                return true;
            } catch (TwiddleException _) {
                // Another cell may name one.
            }
        }
        return false;
    }

    private ListedPoints table(int header, String line, List<ChainLink> chain) {
        List<String> names = cells(header, header + line.length());
        for (int i = 0; i < names.size(); i++) {
            try {
                if (!IGNORED.matcher(names.get(i)).matches()) axes.put(i, Axis.of(names.get(i), chain));
            } catch (TwiddleException e) {
                throw problem(header, e.getMessage() + " Rename the column, or delete it.");
            }
            if (!names.get(i).isEmpty()) width = i + 1;
        }
        int[] starts = rowStarts(header);
        if (starts.length == 1) throw new TwiddleException(file + " has a header, but no points.");
        return new ListedPoints(
                List.copyOf(axes.values()),
                starts.length - 1,
                row -> point(starts[row], starts[row + 1]),
                row -> place(starts[row]));
    }

    /** Of the rows below the header that are not blank, and then the end of the text. */
    private int[] rowStarts(int header) {
        IntStream.Builder starts = IntStream.builder();
        try (CSVParser parser = CSVParser.parse(text.substring(header), format)) {
            for (CSVRecord row : parser) {
                boolean blank = row.stream().allMatch(cell -> clean(cell).isEmpty());
                if (row.getRecordNumber() > 1 && !blank) starts.add(header + (int) row.getCharacterPosition());
            }
        } catch (IOException | UncheckedIOException e) {
            throw malformed(e);
        }
        return starts.add(text.length()).build().toArray();
    }

    private List<String> cells(int from, int to) {
        try (CSVParser parser = CSVParser.parse(text.substring(from, to), format)) {
            return parser.iterator().next().stream().map(PointsCsvReader::clean).toList();
        } catch (IOException | UncheckedIOException e) {
            throw malformed(e);
        }
    }

    private static String clean(String cell) {
        return CsvCells.unguarded(PADDING.matcher(cell).replaceAll(""));
    }

    private List<Object> point(int from, int to) {
        List<String> cells = cells(from, to);
        if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw problem(from, "It has more cells than the header. Put quotes round text with a separator in it.");
        }
        List<Object> values = new ArrayList<>();
        axes.forEach((place, axis) -> {
            String cell = place < cells.size() ? cells.get(place) : "";
            if (cell.isEmpty()) throw problem(from, "It has no value for " + axis.column() + ".");
            values.add(axis.kind().isText() ? cell : value(cell, axis, from));
        });
        return values;
    }

    /** Spreadsheets separate cells with semicolons just where they write decimals with a comma. */
    private Object value(String cell, Axis axis, int at) {
        String plain = cell.replace('\u2212', '-').replaceAll("\\h", " ");
        if (axis.kind() == Axis.Kind.NOTES) return CsvCells.value(plain);
        boolean comma = DECIMAL_COMMA.matcher(plain).matches();
        boolean certain = separator == ';' ? comma : CsvCells.isNumber(plain);
        if (!certain && GROUPED.matcher(plain).matches()) {
            throw problem(
                    at,
                    Plain.show(cell) + " could have a thousands separator. Save " + axis.column()
                            + " without them, or with more or fewer than three decimals.");
        }
        if (plain.equalsIgnoreCase("true") || plain.equalsIgnoreCase("false")) return Boolean.valueOf(plain);
        return CsvCells.value(comma ? plain.replace(',', '.') : plain);
    }

    private String place(int at) {
        return file + ", line "
                + (1 + text.chars().limit(at).filter(c -> c == '\n').count());
    }

    private TwiddleException problem(int at, String what) {
        return new TwiddleException(place(at) + ": " + what);
    }

    private TwiddleException malformed(Exception e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return new TwiddleException(file + " is not valid CSV: " + cause.getMessage() + ".", e);
    }
}
