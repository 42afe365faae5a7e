package twiddle.sweep.results;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of results.csv. A row is always one line, and text that a spreadsheet would run gets a "'" before it. */
public final class CsvCells {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern FORMULA = Pattern.compile("\\h*[-=+@']");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

    private static final String BEFORE_FORMULA = "(?=[\\h\"]*[-=+@'])";

    /** Where the list separator is ";", a spreadsheet starts a cell after one, whatever the quotes. */
    private static final Pattern AFTER_SEMICOLON = Pattern.compile(";" + BEFORE_FORMULA);

    private static final Pattern GUARD_AFTER_SEMICOLON = Pattern.compile(";'" + BEFORE_FORMULA);

    private CsvCells() {}

    static String line(List<? extends @Nullable Object> cells) {
        StringBuilder line = new StringBuilder();
        for (Object cell : cells) line.append(cell(cell)).append(',');
        line.setCharAt(line.length() - 1, '\n');
        return line.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value == null) return "";
        if (value instanceof Number || value instanceof Boolean) return value.toString();
        String text = CONTROL.matcher(value.toString()).replaceAll(" ");
        if (FORMULA.matcher(text).lookingAt() && !isNumber(text)) text = "'" + text;
        text = AFTER_SEMICOLON.matcher(text).replaceAll(";'");
        return text.chars().anyMatch(c -> c == ',' || c == '"' || c == ';')
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }

    public static String unguarded(String cell) {
        String text = GUARD_AFTER_SEMICOLON.matcher(cell).replaceAll(";");
        return text.startsWith("'") && FORMULA.matcher(text.substring(1)).lookingAt() ? text.substring(1) : text;
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A number or a boolean if it reads as one, else the text. */
    public static Object value(String text) {
        if (WHOLE.matcher(text).matches()) return Long.valueOf(text);
        if (isNumber(text)) return Double.valueOf(text);
        return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
    }
}
