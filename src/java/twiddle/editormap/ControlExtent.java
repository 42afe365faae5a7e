package twiddle.editormap;

import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.param.ParamInfo;

/** Feels for the edges of a control, outward from a point that is known to be on it. */
final class ControlExtent {
    private static final int FIRST_STEP = 12;
    private static final int PRECISION = 3;

    private final Prober prober;
    private final Box bounds;
    private final ParamInfo parameter;
    private final Gesture gesture;
    private final Box box;
    private final Point point;

    /** A click is used if the control reports one, as that mostly moves nothing and so costs no redrawing. */
    static ControlExtent of(Prober prober, Box bounds, ParamInfo parameter, Gesture found, Point start) {
        // Just after a double click, one more would pass for another.
        if (found != Gesture.DOUBLE_CLICK && prober.hits(Gesture.CLICK, start, parameter)) {
            ControlExtent clicked = new ControlExtent(prober, bounds, parameter, Gesture.CLICK, start);
            // A control that a click opens for typing answers no more after the first.
            if (found == Gesture.CLICK || Math.min(clicked.box.width(), clicked.box.height()) > FIRST_STEP)
                return clicked;
        }
        return new ControlExtent(prober, bounds, parameter, found, start);
    }

    private ControlExtent(Prober prober, Box bounds, ParamInfo parameter, Gesture gesture, Point start) {
        this.prober = prober;
        this.bounds = bounds;
        this.parameter = parameter;
        this.gesture = gesture;
        int left = start.x() - reach(start, -1, 0);
        int right = start.x() + reach(start, 1, 0);
        Point column = ifOnIt(new Point((left + right) / 2, start.y()), start);
        int top = column.y() - reach(column, 0, -1);
        int bottom = column.y() + reach(column, 0, 1);
        point = ifOnIt(new Point(column.x(), (top + bottom) / 2), column);
        box = Box.between(left, top, right + 1, bottom + 1).grown(1).within(bounds);
        prober.tidy();
    }

    Box box() {
        return box;
    }

    /** As near the middle as the control's shape allows. */
    Point point() {
        return point;
    }

    private Point ifOnIt(Point wanted, Point otherwise) {
        return hits(wanted) ? wanted : otherwise;
    }

    /** How far the control goes in one direction: by doubling steps until one misses, and then by halving them. */
    private int reach(Point from, int dx, int dy) {
        int reached = 0;
        boolean missed = false;
        for (int step = FIRST_STEP; step >= PRECISION; step = missed ? step / 2 : step * 2) {
            if (hits(from.plus(dx * (reached + step), dy * (reached + step)))) reached += step;
            else missed = true;
        }
        return reached;
    }

    private boolean hits(Point at) {
        return bounds.contains(at) && prober.hits(gesture, at, parameter);
    }
}
