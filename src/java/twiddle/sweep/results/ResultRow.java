package twiddle.sweep.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Ratio;

/**
 * What became of one point.
 *
 * @param shown the axes' values, in real units where the plugin could say
 * @param file its audio, relative to the table; empty if it has none
 */
public record ResultRow(
        long index, List<Object> shown, Map<Key, @Nullable Object> features, String status, String file) {
    public static final String OK = "ok";

    public String line(List<String> featureColumns) {
        List<@Nullable Object> cells = new ArrayList<>(List.of(index));
        for (Object value : shown) cells.add(cell(value));
        for (String column : featureColumns) cells.add(features.get(new Key(column)));
        cells.addAll(List.of(status, file));
        return CsvCells.line(cells);
    }

    private static Object cell(Object value) {
        return switch (value) {
            case Ratio ratio -> ratio.doubleValue();
            case Number _, String _, Boolean _ -> value;
            case Key key -> key.name();
            default -> Edn.write(value);
        };
    }
}
