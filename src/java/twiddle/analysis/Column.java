package twiddle.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;

/** One column of a table, with its values sorted into levels: one for each if they are few, else even bins. */
public final class Column {
    @Limit("Different texts in a column that is plotted or ranked")
    static final int MAX_TEXTS = 10_000;

    private final Key key;
    private final Map<Object, Integer> levels = new LinkedHashMap<>();
    private final List<Object> values = new ArrayList<>();
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private boolean numeric = true;
    private boolean binned;

    /** Goes through the rows once. Numbers are binned if there are more than {@code most} different ones. */
    public Column(Iterable<? extends Map<?, ?>> rows, Key key, int most, int bins) {
        this.key = key;
        for (Map<?, ?> row : rows) note(valueIn(row), most);
        if (levels.isEmpty()) throw new TwiddleException("No row has a value for " + key + ".");
        binned = numeric && levels.size() > most;
        if (binned) IntStream.range(0, bins).forEach(i -> values.add(min + (i + 0.5) * (max - min) / bins));
        else if (numeric) levels.keySet().stream().sorted().forEach(values::add);
        else values.addAll(levels.keySet());
        for (int i = 0; !binned && i < values.size(); i++) levels.put(values.get(i), i);
    }

    /** A column's key, from itself or from an axis such as {@code [:comp :ratio]}. It must be in the first row. */
    public static Key key(Object name, Iterable<? extends Map<?, ?>> rows) {
        Key key = name instanceof List<?> axis && axis.size() == 2
                ? new Key(Key.of(axis.get(0)).name() + "." + Key.of(axis.get(1)).name())
                : Key.of(name);
        var all = rows.iterator();
        if (!all.hasNext()) throw new TwiddleException("There are no rows.");
        Map<?, ?> first = all.next();
        if (first.containsKey(key)) return key;
        List<String> known = first.keySet().stream().map(Plain::show).toList();
        throw new TwiddleException("The rows have no column " + key + "." + Names.suggestion(key.name(), known));
    }

    /** A row's number in a column, or NaN. */
    public static double number(Map<?, ?> row, Key key) {
        return row.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private @Nullable Object valueIn(Map<?, ?> row) {
        Object value = row.get(key);
        if (!(value instanceof Number number)) return value;
        return Double.isFinite(number.doubleValue()) ? number.doubleValue() + 0.0 : null;
    }

    private void note(@Nullable Object value, int most) {
        if (value == null) return;
        if (value instanceof Double number) {
            min = Math.min(min, number);
            max = Math.max(max, number);
        } else {
            numeric = false;
        }
        if (!numeric || levels.size() <= Math.max(most, MAX_TEXTS)) levels.putIfAbsent(value, 0);
        if (!numeric && levels.size() > MAX_TEXTS) {
            throw new TwiddleException(key + " has more than the limit of " + MAX_TEXTS + " different texts.");
        }
    }

    /** The level of a row, or -1 if it has no value here. */
    public int levelOf(Map<?, ?> row) {
        Object value = valueIn(row);
        if (value == null) return -1;
        if (!binned) return levels.getOrDefault(value, -1);
        return Math.min(values.size() - 1, (int) (((Double) value - min) / (max - min) * values.size()));
    }

    public int size() {
        return values.size();
    }

    /** Where a level lies on an axis: at its number, or for texts at its place among them. */
    double position(int level) {
        return numeric ? (Double) values.get(level) : level;
    }

    boolean isNumeric() {
        return numeric;
    }

    String label(int level) {
        if (values.get(level) instanceof Double number) return PlotAxis.label(number);
        String text = values.get(level).toString();
        return text.length() > 24 ? "…" + text.substring(text.length() - 23) : text;
    }

    String name() {
        return key.name();
    }
}
