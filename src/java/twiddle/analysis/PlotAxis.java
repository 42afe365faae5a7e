package twiddle.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One axis of a plot: what lies where along it, and its ticks. */
record PlotAxis(String title, double low, double high, boolean log, List<Tick> ticks) {
    private static final int ABOUT_TICKS = 8;

    record Tick(double value, String label) {}

    static PlotAxis linear(String title, double low, double high) {
        if (high - low <= 1e-9 * Math.abs(low)) {
            double room = low == 0 ? 1 : Math.abs(low) / 10;
            return linear(title, low - room, low + room);
        }
        double rough = (high - low) / ABOUT_TICKS;
        int exponent = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(lead > 5 ? 10 : lead > 2 ? 5 : 2, -exponent);
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(low / step.doubleValue()); i * step.doubleValue() <= high; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            ticks.add(new Tick(value.doubleValue(), value.stripTrailingZeros().toPlainString()));
        }
        return new PlotAxis(title, low, high, false, ticks);
    }

    static PlotAxis logarithmic(String title, double low, double high) {
        if (high == low) return logarithmic(title, low / 2, 2 * low);
        if (high < 10 * low) return new PlotAxis(title, low, high, true, linear(title, low, high).ticks);
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(Math.log10(low)); exponent <= Math.log10(high); exponent++) {
            for (int lead : new int[] {1, 2, 5}) {
                double value = BigDecimal.valueOf(lead, -exponent).doubleValue();
                if (value >= low && value <= high) ticks.add(new Tick(value, label(value)));
            }
        }
        return new PlotAxis(title, low, high, true, ticks);
    }

    /** A cell for each of a column's levels, centred on 0, 1, 2 and so on. */
    static PlotAxis levels(String title, Column column) {
        List<Tick> ticks = IntStream.range(0, column.size())
                .mapToObj(level -> new Tick(level, column.label(level)))
                .toList();
        return new PlotAxis(title, -0.5, column.size() - 0.5, false, ticks);
    }

    /** To four figures, the same in every locale. */
    static String label(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** With a margin at both ends, so that no point sits on the frame. */
    PlotAxis widened() {
        return new PlotAxis(title, valueAt(-0.04), valueAt(1.04), log, ticks);
    }

    /** From 0 at the low end to 1 at the high. */
    double placeOf(double value) {
        return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    double valueAt(double place) {
        return log ? low * Math.pow(high / low, place) : low + place * (high - low);
    }
}
