package twiddle.data;

import clojure.java.api.Clojure;
import clojure.lang.EdnReader;
import clojure.lang.LineNumberingPushbackReader;
import clojure.lang.RT;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** Reads and writes plain data as EDN. Reading evaluates nothing, whatever the text says. */
public final class Edn {
    private static final int LINE_WIDTH = 100;

    private Edn() {}

    public static Object read(Path file) {
        return read(UserFiles.text(file), file.toString());
    }

    /** The one value in the text. {@code source} names the text in messages. */
    public static Object read(String text, String source) {
        Object end = new Object();
        var options = RT.map(
                RT.keyword(null, "eof"),
                end,
                RT.keyword(null, "default"),
                Clojure.var("clojure.core", "tagged-literal"));
        var reader = new LineNumberingPushbackReader(new StringReader(text));
        Object value;
        boolean more;
        try {
            value = EdnReader.read(reader, options);
            more = !end.equals(EdnReader.read(reader, options));
        } catch (RuntimeException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new TwiddleException(
                    source + " is not valid EDN (line " + reader.getLineNumber() + "): " + cause.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new TwiddleException(
                    source + " is nested deeper than the limit of " + ClojureData.MAX_DEPTH + ".", e);
        }
        Object plain = end.equals(value) ? null : ClojureData.toPlain(value);
        if (plain == null) throw new TwiddleException(source + " is empty.");
        if (more)
            throw new TwiddleException(source + " holds more than one value (line " + reader.getLineNumber() + ").");
        return plain;
    }

    /** On one line. */
    public static String write(@Nullable Object value) {
        return print(ClojureData.toClojure(value, true));
    }

    /** Indented for people to read, with a final newline. */
    public static String pretty(Object value) {
        StringBuilder out = new StringBuilder();
        indent(ClojureData.toClojure(value, true), 0, out);
        return out.append('\n').toString();
    }

    private static void indent(@Nullable Object value, int column, StringBuilder out) {
        String line = print(value);
        String separator = "";
        if (column + line.length() <= LINE_WIDTH) {
            out.append(line);
        } else if (value instanceof Map<?, ?> map) {
            out.append('{');
            for (var entry : map.entrySet()) {
                String key = print(entry.getKey());
                out.append(separator).append(key).append(' ');
                indent(entry.getValue(), column + key.length() + 2, out);
                separator = "\n" + " ".repeat(column + 1);
            }
            out.append('}');
        } else if (value instanceof clojure.lang.IPersistentVector && value instanceof Collection<?> items) {
            out.append('[');
            for (Object item : items) {
                indent(item, column + 1, out.append(separator));
                separator = item instanceof Number ? " " : "\n" + " ".repeat(column + 1);
            }
            out.append(']');
        } else {
            out.append(line);
        }
    }

    /** Clojure's printer, free of the limits that a REPL sets on it. */
    private static String print(@Nullable Object value) {
        clojure.lang.Var.pushThreadBindings(RT.map(
                RT.var("clojure.core", "*print-length*"), null,
                RT.var("clojure.core", "*print-level*"), null,
                RT.var("clojure.core", "*print-meta*"), false,
                RT.var("clojure.core", "*print-readably*"), true,
                RT.var("clojure.core", "*print-namespace-maps*"), false));
        try {
            return RT.printString(value);
        } finally {
            clojure.lang.Var.popThreadBindings();
        }
    }
}
