package twiddle.front.cli;

import java.io.FileDescriptor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Bundled;
import twiddle.data.JavaData;
import twiddle.data.Json;

/** Keeps the process's stdout for twiddle's own answers. */
public final class Stdout {
    private static final int SHOWN_ROWS = 1000;
    private static final MathContext DIGITS = new MathContext(6);

    private static boolean claimed;

    private Stdout() {}

    /** From now on only {@code System.out} reaches stdout. What plugins and child processes print goes to stderr. */
    public static synchronized void claim() {
        if (claimed) return;
        claimed = true;
        System.load(Bundled.helperLibrary().toString());
        moveAside(FileDescriptor.out);
    }

    /** Prints a line that holds a plugin's own text, which must not steer the terminal. */
    static void printPluginText(String line) {
        System.out.println(line.replaceAll("\\p{Cc}", " "));
    }

    /** Rows are maps, or have such data. Numbers are given to six digits. */
    static void printTable(List<String> columns, List<?> rows) {
        List<List<String>> lines = new ArrayList<>(List.of(columns));
        for (Object row : rows.subList(0, Math.min(rows.size(), SHOWN_ROWS))) {
            Map<?, ?> cells = (Map<?, ?>) Objects.requireNonNull(JavaData.of(row, name -> name));
            lines.add(columns.stream().map(column -> cell(cells.get(column))).toList());
        }
        String format = IntStream.range(0, columns.size())
                .mapToObj(column -> "%-"
                        + lines.stream()
                                .mapToInt(line -> line.get(column).length())
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining("  "));
        lines.forEach(line -> printPluginText(format.formatted(line.toArray()).stripTrailing()));
        if (rows.size() > SHOWN_ROWS)
            System.out.println("... and " + (rows.size() - SHOWN_ROWS) + " more rows, which --json prints");
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number))
            return BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString();
        return value == null ? "" : value.toString();
    }

    /** An item on each line. */
    static void printJsonArray(List<?> items) {
        System.out.print("[");
        for (int i = 0; i < items.size(); i++) System.out.print((i == 0 ? "" : ",\n ") + Json.write(items.get(i)));
        System.out.println("]");
    }

    private static native void moveAside(FileDescriptor out);
}
