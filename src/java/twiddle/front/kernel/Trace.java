package twiddle.front.kernel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import twiddle.data.Norm;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;

/** Values over time, as a line. No plugin is asked, so a {@link Between} is drawn as if its taper were straight. */
final class Trace {
    private static final int HEIGHT = 100;
    private static final MathContext LABEL_DIGITS = new MathContext(4);

    private record Point(double x, double value, boolean joined) {}

    private Trace() {}

    static Html draw(String title, List<Hap> haps, Grid grid) {
        List<Point> points = points(haps, grid);
        var range = points.stream().mapToDouble(Point::value).summaryStatistics();
        double span = range.getMax() - range.getMin();
        List<Html> path = points.stream()
                .map(point -> Html.of(
                        "%s%.1f %.1f",
                        point.joined ? "L" : "M",
                        point.x,
                        HEIGHT * (span == 0 ? 0.5 : (range.getMax() - point.value) / span)))
                .toList();
        List<Html> content = new ArrayList<>();
        content.add(Html.of("<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>", path, Grid.INK));
        content.add(Grid.label(span == 0 ? HEIGHT / 2.0 : 0, label(range.getMax())));
        if (span > 0) content.add(Grid.label(HEIGHT, label(range.getMin())));
        return grid.around(title, HEIGHT, content);
    }

    /** About one to a pixel. An event with an onset holds the value that it has there. */
    private static List<Point> points(List<Hap> haps, Grid grid) {
        List<Point> points = new ArrayList<>();
        for (Hap hap : haps) {
            double begin = hap.part().begin().doubleValue();
            double end = hap.part().end().doubleValue();
            Span whole = hap.whole();
            int steps = whole != null ? 1 : Math.max(1, (int) Math.round(grid.x(end) - grid.x(begin)));
            boolean follows = !points.isEmpty() && Math.abs(points.getLast().x - grid.x(begin)) < 1e-6;
            for (int i = 0; i <= steps; i++) {
                double bar = begin + (end - begin) * i / steps;
                points.add(new Point(
                        grid.x(bar),
                        level(hap.value(), whole == null ? bar : whole.begin().doubleValue()),
                        i > 0 || follows));
            }
        }
        return points;
    }

    /** Between two texts there are no numbers, so that is drawn from 0 to 1. */
    private static double level(Object value, double bar) {
        return switch (value) {
            case Between between
            when between.low() instanceof String || between.high() instanceof String ->
                between.position().at(bar);
            case Between(Object low, Object high, Curve position) ->
                level(low, bar) + (level(high, bar) - level(low, bar)) * position.at(bar);
            case Curve curve -> curve.at(bar);
            case Double number -> number;
            case Norm norm -> norm.value();
            default -> value.equals(true) ? 1 : 0;
        };
    }

    private static String label(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(Math.abs(value) < 1e-9 ? 0 : value, LABEL_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }
}
