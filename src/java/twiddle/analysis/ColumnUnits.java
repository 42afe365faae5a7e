package twiddle.analysis;

import java.util.HashMap;
import java.util.Map;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;

/** The units that a plot writes beside its columns' names. */
final class ColumnUnits {
    private static final Map<String, String> KNOWN = Map.of(
            "rms", "linear",
            "peak", "linear",
            "loudness", "LUFS",
            "centroid", "Hz",
            "rolloff", "Hz",
            "pitch", "Hz",
            "sample-rate", "Hz",
            "hold", "s");

    private final Map<String, String> byColumn = new HashMap<>(KNOWN);

    /** Those in the :units option come before those of the features. */
    ColumnUnits(Options options) {
        options.entries("units")
                .forEach((column, unit) -> byColumn.put(Key.of(column).name(), Plain.string(unit, "A unit")));
    }

    String title(String column) {
        String unit = byColumn.getOrDefault(column, "");
        return unit.isEmpty() ? column : column + " (" + unit + ")";
    }

    String value(String column, String number) {
        return (column + " " + number + " " + byColumn.getOrDefault(column, "")).strip();
    }
}
