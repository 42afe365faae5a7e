package twiddle.editor;

/** A pixel, counted from the top left. */
public record Point(int x, int y) {
    public Point plus(int right, int down) {
        return new Point(x + right, y + down);
    }

    public Point scaled(double across, double down) {
        return new Point((int) Math.round(x * across), (int) Math.round(y * down));
    }

    public double distance(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
