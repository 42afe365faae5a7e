package twiddle.analysis;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Key;

/** Plots of a sweep's rows. Rows that fall on one spot are averaged, and those with no value are left out. */
public final class TablePlots {
    @Limit("Texts along a side of a heat map, or lines in a plot")
    static final int MAX_LEVELS = 200;

    private static final int MOST_POINTS = 1000;
    private static final int MOST_MARKED = 40;
    private static final int MOST_LINES = 12;
    private static final int MOST_CELLS = 48;
    private static final int BINS = 12;

    private TablePlots() {}

    /** Options: :x and :y, the columns; :by, a column with a line for each of its values; :log-x?. */
    public static Plot line(Iterable<? extends Map<?, ?>> rows, @Nullable Object options) {
        Figure figure = new Figure(options, "a line plot", "x", "y", "by", "log-x?", "units");
        ColumnUnits units = new ColumnUnits(figure.options);
        Column x = new Column(rows, Column.key(figure.options.require("x"), rows), MOST_POINTS, MOST_POINTS / 10);
        Key y = Column.key(figure.options.require("y"), rows);
        Column by = figure.options.has("by") ? side(rows, figure, "by", MOST_LINES, MOST_LINES / 2) : null;
        double[][] means = means(rows, y, x, by == null ? 1 : by.size(), by == null ? _ -> 0 : by::levelOf);
        List<String> names = by == null
                ? List.of()
                : IntStream.range(0, by.size())
                        .mapToObj(i -> units.value(by.name(), by.label(i)))
                        .toList();
        PlotAxis across = ruler(units.title(x.name()), x, figure.options.flag("log-x?", false));
        return figure.draw(
                y.name() + " against " + x.name(),
                across,
                ruler(units.title(y.name()), means).widened(),
                names,
                canvas -> {
                    for (int line = 0; line < means.length; line++) draw(canvas, x, means[line], Palette.line(line));
                    canvas.legend(names);
                });
    }

    private static void draw(Canvas canvas, Column x, double[] means, Color colour) {
        int[] known = IntStream.range(0, means.length)
                .filter(i -> !Double.isNaN(means[i]))
                .toArray();
        if (known.length == 0) return;
        double[] xs = IntStream.of(known).mapToDouble(x::position).toArray();
        double[] ys = IntStream.of(known).mapToDouble(i -> means[i]).toArray();
        canvas.line(xs, ys, colour, 2);
        if (known.length <= MOST_MARKED) canvas.dots(xs, ys, colour);
    }

    private static PlotAxis ruler(String title, Column x, boolean log) {
        double low = x.position(0);
        double high = x.position(x.size() - 1);
        if (log && low <= 0) throw new TwiddleException(":log-x? needs " + x.name() + " to be numbers above 0.");
        if (!x.isNumeric()) return PlotAxis.levels(title, x);
        return (log ? PlotAxis.logarithmic(title, low, high) : PlotAxis.linear(title, low, high)).widened();
    }

    private static PlotAxis ruler(String title, double[][] means) {
        var range = Arrays.stream(means)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return PlotAxis.linear(title, range.getMin(), range.getMax());
    }

    /** Options: :x and :y, the columns along the sides; :z, the one that gives the colour. */
    public static Plot heatMap(Iterable<? extends Map<?, ?>> rows, @Nullable Object options) {
        Figure figure = new Figure(options, "a heat map", "x", "y", "z", "units");
        ColumnUnits units = new ColumnUnits(figure.options);
        Column x = side(rows, figure, "x", MOST_CELLS, BINS);
        Column y = side(rows, figure, "y", MOST_CELLS, BINS);
        Key z = Column.key(figure.options.require("z"), rows);
        double[][] means = means(rows, z, x, y.size(), y::levelOf);
        PlotAxis heat = ruler(units.title(z.name()), means);
        BufferedImage cells = new BufferedImage(x.size(), y.size(), BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < y.size(); row++) {
            for (int at = 0; at < x.size(); at++) {
                double mean = means[y.size() - 1 - row][at];
                cells.setRGB(at, row, Double.isNaN(mean) ? Color.WHITE.getRGB() : Palette.heat(heat.placeOf(mean)));
            }
        }
        return figure.draw(
                units.title(z.name()),
                PlotAxis.levels(units.title(x.name()), x),
                PlotAxis.levels(units.title(y.name()), y),
                Canvas.labels(heat),
                canvas -> {
                    canvas.picture((_, _) -> cells);
                    canvas.colourBar(heat);
                });
    }

    private static Column side(Iterable<? extends Map<?, ?>> rows, Figure figure, String option, int most, int bins) {
        Column column = new Column(rows, Column.key(figure.options.require(option), rows), most, bins);
        if (column.size() <= MAX_LEVELS) return column;
        throw new TwiddleException(column.name() + " has " + column.size() + " values, and the limit for :" + option
                + " is " + MAX_LEVELS + ".");
    }

    /** By group and then by level of x, with NaN where there is no row. */
    private static double[][] means(
            Iterable<? extends Map<?, ?>> rows, Key measured, Column x, int groups, ToIntFunction<Map<?, ?>> groupOf) {
        double[][] sums = new double[groups][x.size()];
        long[][] counts = new long[groups][x.size()];
        boolean any = false;
        for (Map<?, ?> row : rows) {
            int group = groupOf.applyAsInt(row);
            int at = x.levelOf(row);
            double value = Column.number(row, measured);
            if (group < 0 || at < 0 || !Double.isFinite(value)) continue;
            sums[group][at] += value;
            counts[group][at]++;
            any = true;
        }
        if (!any) throw new TwiddleException("No row has a number for " + measured + ", so there is nothing to plot.");
        for (int group = 0; group < groups; group++) {
            for (int at = 0; at < x.size(); at++) sums[group][at] /= (double) counts[group][at];
        }
        return sums;
    }
}
