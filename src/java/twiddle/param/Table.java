package twiddle.param;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Key;

/** Straight lines between points, whose positions rise and whose values all rise or all fall. */
record Table(List<Point> points) implements Mapping {
    record Point(double normalized, double real) {}

    Table {
        points = List.copyOf(points);
    }

    @Override
    public double real(double normalized) {
        int upper = upperEnd(normalized, false);
        Point a = points.get(upper - 1);
        Point b = points.get(upper);
        return interpolate(normalized, a.normalized, b.normalized, a.real, b.real);
    }

    @Override
    public double normalized(double real) {
        int upper = upperEnd(real, true);
        Point a = points.get(upper - 1);
        Point b = points.get(upper);
        return interpolate(real, a.real, b.real, a.normalized, b.normalized);
    }

    /** The index of the point that ends the line on which {@code x} lies. */
    private int upperEnd(double x, boolean isReal) {
        int low = 1;
        int high = points.size() - 1;
        boolean falling = isReal && points.get(0).real > points.get(1).real;
        while (low < high) {
            int middle = (low + high) >>> 1;
            double there = isReal ? points.get(middle).real : points.get(middle).normalized;
            if (falling ? x < there : x > there) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    private static double interpolate(double x, double x0, double x1, double y0, double y1) {
        double along = Mapping.clamp((x - x0) / (x1 - x0));
        return along == 1 ? y1 : y0 + along * (y1 - y0);
    }

    @Override
    public Object data() {
        List<Object> form = new ArrayList<>(List.of(new Key("table")));
        points.forEach(point -> form.add(List.of(Decimals.plain(point.normalized), Decimals.plain(point.real))));
        return form;
    }
}
