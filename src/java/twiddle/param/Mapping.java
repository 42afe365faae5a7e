package twiddle.param;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Data;
import twiddle.data.Key;

/**
 * A monotonic curve from 0..1 to real values, rising or falling. {@link #real} clamps, and allocates nothing, so the
 * audio thread may call it.
 */
sealed interface Mapping extends Data
        permits Mapping.Linear, Mapping.Log, Mapping.Power, Mapping.Steps, Mapping.Choice, Mapping.Toggle, Table {
    double real(double normalized);

    /** The inverse of {@link #real}, clamped, and on the nearest step. */
    double normalized(double real);

    /** 0 for a continuous mapping, else one less than the number of its values. */
    default int steps() {
        return 0;
    }

    default double min() {
        return Math.min(real(0), real(1));
    }

    default double max() {
        return Math.max(real(0), real(1));
    }

    /** Into 0..1, with NaN as 0. */
    static double clamp(double normalized) {
        return normalized > 0 ? Math.min(normalized, 1) : 0;
    }

    static double snap(double normalized, int steps) {
        return steps == 0 ? clamp(normalized) : (double) Math.round(clamp(normalized) * steps) / steps;
    }

    private static List<Object> form(String kind, double... arguments) {
        List<Object> form = new ArrayList<>(List.of(new Key(kind)));
        for (double argument : arguments) form.add(Decimals.plain(argument));
        return form;
    }

    record Linear(double lo, double hi) implements Mapping {
        @Override
        public double real(double normalized) {
            return normalized >= 1 ? hi : lo + clamp(normalized) * (hi - lo);
        }

        @Override
        public double normalized(double real) {
            return clamp((real - lo) / (hi - lo));
        }

        @Override
        public Object data() {
            return form("linear", lo, hi);
        }
    }

    record Log(double lo, double hi) implements Mapping {
        @Override
        public double real(double normalized) {
            return normalized >= 1 ? hi : lo * Math.pow(hi / lo, clamp(normalized));
        }

        @Override
        public double normalized(double real) {
            return clamp(Math.log(Math.max(real / lo, 0)) / Math.log(hi / lo));
        }

        @Override
        public Object data() {
            return form("log", lo, hi);
        }
    }

    /** Cubic is the case from 0 with exponent 3. JUCE's skewed ranges are the others. */
    record Power(double lo, double hi, double exponent) implements Mapping {
        @Override
        public double real(double normalized) {
            return normalized >= 1 ? hi : lo + Math.pow(clamp(normalized), exponent) * (hi - lo);
        }

        @Override
        public double normalized(double real) {
            return Math.pow(clamp((real - lo) / (hi - lo)), 1 / exponent);
        }

        @Override
        public Object data() {
            return lo == 0 && exponent == 3 ? form("cubic", hi) : form("power", lo, hi, exponent);
        }
    }

    record Steps(double lo, double hi, int steps) implements Mapping {
        @Override
        public double real(double normalized) {
            return normalized >= 1 ? hi : lo + Math.round(clamp(normalized) * steps) * (hi - lo) / steps;
        }

        @Override
        public double normalized(double real) {
            return snap((real - lo) / (hi - lo), steps);
        }

        /** Whether the values are consecutive whole numbers. */
        boolean whole() {
            return lo == Math.rint(lo) && Math.abs(hi - lo) == steps;
        }

        @Override
        public Object data() {
            return whole() ? form("steps", lo, hi) : form("steps", lo, hi, steps);
        }
    }

    /** A list, whose real value is the index of an entry. */
    record Choice(List<String> labels) implements Mapping {
        public Choice {
            labels = List.copyOf(labels);
        }

        @Override
        public double real(double normalized) {
            return (double) Math.round(clamp(normalized) * steps());
        }

        @Override
        public double normalized(double real) {
            return snap(real / steps(), steps());
        }

        @Override
        public int steps() {
            return labels.size() - 1;
        }

        String label(double normalized) {
            return labels.get((int) real(normalized));
        }

        @Override
        public Object data() {
            List<Object> form = form("list");
            form.addAll(labels);
            return form;
        }
    }

    record Toggle() implements Mapping {
        @Override
        public double real(double normalized) {
            return normalized >= 0.5 ? 1 : 0;
        }

        @Override
        public double normalized(double real) {
            return real >= 0.5 ? 1 : 0;
        }

        @Override
        public int steps() {
            return 1;
        }

        @Override
        public Object data() {
            return form("toggle");
        }
    }
}
