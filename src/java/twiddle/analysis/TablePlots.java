package twiddle.analysis;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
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
        Figure figure = new Figure(options, "a line plot", "x", "y", "by", "log-x?");
        Column x = new Column(rows, Column.key(figure.options.require("x"), rows), MOST_POINTS, MOST_POINTS / 10);
        Key y = Column.key(figure.options.require("y"), rows);
        Column by = figure.options.has("by") ? side(rows, figure, "by", MOST_LINES, MOST_LINES / 2) : null;
        double[][] means = means(rows, y, x, by == null ? 1 : by.size(), by == null ? _ -> 0 : by::levelOf);
        XYChart chart = figure.xyChart(x.name(), y.name());
        for (int line = 0; line < means.length; line++) {
            double[] ys = means[line];
            int[] known = IntStream.range(0, ys.length)
                    .filter(i -> !Double.isNaN(ys[i]))
                    .toArray();
            if (known.length == 0) continue;
            chart.addSeries(
                            Integer.toString(line),
                            IntStream.of(known).mapToDouble(x::position).toArray(),
                            IntStream.of(known).mapToDouble(i -> ys[i]).toArray())
                    .setMarker(known.length > MOST_MARKED ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
                    .setLabel(by == null ? y.name() : by.name() + " " + by.label(line));
        }
        chart.getStyler().setLegendVisible(by != null);
        if (!x.isNumeric()) chart.setCustomXAxisTickLabelsFormatter(at -> labelAt(x, at));
        if (figure.options.flag("log-x?", false)) {
            if (x.position(0) <= 0) throw new TwiddleException(":log-x? needs " + x.name() + " to be above 0.");
            chart.getStyler().setXAxisLogarithmic(true);
        }
        return figure.finish(chart, y.name() + " against " + x.name());
    }

    private static String labelAt(Column x, double at) {
        return at == Math.rint(at) && at >= 0 && at < x.size() ? x.label((int) at) : " ";
    }

    /** Options: :x and :y, the columns along the sides; :z, the one that gives the colour. */
    public static Plot heatMap(Iterable<? extends Map<?, ?>> rows, @Nullable Object options) {
        Figure figure = new Figure(options, "a heat map", "x", "y", "z");
        Column x = side(rows, figure, "x", MOST_CELLS, BINS);
        Column y = side(rows, figure, "y", MOST_CELLS, BINS);
        Key z = Column.key(figure.options.require("z"), rows);
        double[][] means = means(rows, z, x, y.size(), y::levelOf);
        List<Number[]> cells = new ArrayList<>();
        for (int row = 0; row < y.size(); row++) {
            for (int at = 0; at < x.size(); at++) {
                if (!Double.isNaN(means[row][at])) cells.add(new Number[] {at, row, means[row][at]});
            }
        }
        HeatMapChart chart = new HeatMapChart(figure.width, figure.height);
        Figure.style(chart, x.name(), y.name());
        chart.getStyler().setRangeColors(Figure.RAMP.toArray(Color[]::new)).setPlotContentSize(Figure.FULL);
        chart.getStyler().setHeatMapValueDecimalPattern("0.####");
        if (x.size() > BINS || !x.isNumeric()) chart.getStyler().setXAxisLabelRotation(x.size() > BINS ? 90 : 30);
        chart.addSeries(z.name(), labels(x), labels(y), cells);
        return figure.finish(chart, z.name());
    }

    private static Column side(Iterable<? extends Map<?, ?>> rows, Figure figure, String option, int most, int bins) {
        Column column = new Column(rows, Column.key(figure.options.require(option), rows), most, bins);
        if (column.size() <= MAX_LEVELS) return column;
        throw new TwiddleException(column.name() + " has " + column.size() + " values, and the limit for :" + option
                + " is " + MAX_LEVELS + ".");
    }

    private static List<String> labels(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::label).toList();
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
