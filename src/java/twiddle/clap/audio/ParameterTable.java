package twiddle.clap.audio;

import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_STEPPED;

import java.util.Arrays;
import java.util.List;
import twiddle.hosting.ValueTable;

/**
 * A plugin's parameters as its events need them. CLAP has only plain values, so a normalized one is the place on the
 * straight line from the least to the greatest.
 */
public final class ParameterTable {
    /** One parameter, with CLAP's flags and the cookie that the plugin wants back in each event. */
    public record Range(int id, int flags, long cookie, double min, double max) {
        public int steps() {
            return (flags & CLAP_PARAM_IS_STEPPED) == 0
                    ? 0
                    : (int) Math.max(0, Math.min(Integer.MAX_VALUE, Math.rint(max - min)));
        }

        public double plain(double normalized) {
            int steps = steps();
            if (steps > 0) return min + Math.rint(normalized * steps) * (max - min) / steps;
            return normalized >= 1 ? max : min + normalized * (max - min);
        }

        public double normalized(double plain) {
            return max == min ? 0 : ValueTable.unit((plain - min) / (max - min));
        }
    }

    public final ValueTable values;
    private final Range[] ranges;

    /** Which have been given a value that the plugin may yet send back. For whichever thread may call the plugin. */
    final boolean[] mayBeEchoed;

    public ParameterTable(List<Range> all) {
        ranges = all.toArray(Range[]::new);
        mayBeEchoed = new boolean[ranges.length];
        values = new ValueTable(all.stream().mapToInt(Range::id).toArray());
    }

    public Range at(int place) {
        return ranges[place];
    }

    public boolean has(List<Range> others) {
        return Arrays.asList(ranges).equals(others);
    }
}
