package twiddle.editor;

import java.util.List;
import twiddle.data.Data;

/** A rectangle of pixels. As data it is {@code [x y width height]}. */
public record Box(int x, int y, int width, int height) implements Data {
    public static Box between(int left, int top, int right, int bottom) {
        return new Box(left, top, right - left, bottom - top);
    }

    public static Box around(Point point, int radius) {
        return new Box(point.x(), point.y(), 0, 0).grown(radius);
    }

    /** The first column past the box. */
    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public int area() {
        return width * height;
    }

    public Point centre() {
        return new Point(x + width / 2, y + height / 2);
    }

    public boolean contains(Point point) {
        return point.x() >= x && point.x() < right() && point.y() >= y && point.y() < bottom();
    }

    public boolean overlaps(Box other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    public Box grown(int margin) {
        return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Box union(Box other) {
        return between(
                Math.min(x, other.x),
                Math.min(y, other.y),
                Math.max(right(), other.right()),
                Math.max(bottom(), other.bottom()));
    }

    /** The part inside another box, which it must overlap. */
    public Box within(Box other) {
        return between(
                Math.max(x, other.x),
                Math.max(y, other.y),
                Math.min(right(), other.right()),
                Math.min(bottom(), other.bottom()));
    }

    public Box scaled(double across, double down) {
        Point from = new Point(x, y).scaled(across, down);
        Point to = new Point(right(), bottom()).scaled(across, down);
        return between(from.x(), from.y(), to.x(), to.y());
    }

    @Override
    public Object data() {
        return List.of(x, y, width, height);
    }
}
