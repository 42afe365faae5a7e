package twiddle.sync;

/** A least-squares line through points that are added one by one, without allocation. */
final class LineSums {
    private double count;
    private double x;
    private double y;
    private double xx;
    private double xy;

    void clear() {
        count = 0;
        x = 0;
        y = 0;
        xx = 0;
        xy = 0;
    }

    void add(double pointX, double pointY) {
        count++;
        x += pointX;
        y += pointY;
        xx += pointX * pointX;
        xy += pointX * pointY;
    }

    double slope() {
        return (count * xy - x * y) / (count * xx - x * x);
    }

    /** Of the best line that has this slope. */
    double intercept(double slope) {
        return (y - slope * x) / count;
    }

    /** The standard error of the line's value at some x, for points whose own is 1. */
    double errorAt(double at) {
        double fromMean = at - x / count;
        return Math.sqrt(1 / count + fromMean * fromMean / (xx - x * x / count));
    }
}
