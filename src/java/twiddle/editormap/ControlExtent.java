package twiddle.editormap;

import java.util.stream.IntStream;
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

    /** Misses at times: a radio button until it is off again, and a knob that takes each second press for a double click. */
    private final boolean unsteady;

    private Box box;
    private Point point;

    /** A click is used if the control reports one, as that mostly moves nothing and so costs no redrawing. */
    static ControlExtent of(Prober prober, Box bounds, ParamInfo parameter, Gesture found, Point start) {
        if (parameter.steps() == 1) prober.awaitLag();
        // Just after a double click, one more would pass for another. So would the first after a drag.
        if (found != Gesture.DOUBLE_CLICK
                && prober.hits(Gesture.CLICK, start, parameter)
                && (found == Gesture.CLICK || prober.hits(Gesture.CLICK, start, parameter))) {
            ControlExtent clicked = new ControlExtent(prober, bounds, parameter, Gesture.CLICK, start);
            // A control that a click opens for typing answers no more after the first.
            if (found == Gesture.CLICK || Math.min(clicked.box.width(), clicked.box.height()) > FIRST_STEP)
                return clicked;
        }
        // An editor may be slow to take a value back, and reports nothing when a control is put where it already is.
        boolean drags = found != Gesture.CLICK
                && IntStream.range(0, 2).anyMatch(_ -> prober.hits(Gesture.DRAG_BOTH_WAYS, start, parameter));
        return new ControlExtent(prober, bounds, parameter, drags ? Gesture.DRAG_BOTH_WAYS : found, start);
    }

    private ControlExtent(Prober prober, Box bounds, ParamInfo parameter, Gesture gesture, Point start) {
        this.prober = prober;
        this.bounds = bounds;
        this.parameter = parameter;
        this.gesture = gesture;
        unsteady = !prober.hits(gesture, start, parameter)
                || (parameter.steps() == 1 && !prober.hits(gesture, start, parameter));
        point = start;
        box = Box.around(start, 1);
        // A leap may land on a tab or button, which then hides the control.
        if (!measure(start, this::reachInLeaps)) {
            prober.tidy();
            prober.awaitLag();
            Box first = box;
            measure(start, this::reachInSteps);
            box = box.union(first);
        }
        prober.tidyAround(box, gesture, point);
    }

    Box box() {
        return box;
    }

    /** As near the middle as the control's shape allows. */
    Point point() {
        return point;
    }

    /** How far the control goes in one direction. */
    private interface Reach {
        int from(Point point, int dx, int dy);
    }

    /** Tells whether the control still answers afterwards. */
    private boolean measure(Point start, Reach reach) {
        int left = start.x() - reach.from(start, -1, 0);
        int right = start.x() + reach.from(start, 1, 0);
        Point middle = new Point((left + right) / 2, start.y());
        Point column = hits(middle) ? middle : start;
        int top = column.y() - reach.from(column, 0, -1);
        int bottom = column.y() + reach.from(column, 0, 1);
        box = Box.between(left, top, right + 1, bottom + 1).grown(1).within(bounds);
        Point centre = new Point(column.x(), (top + bottom) / 2);
        boolean onIt = hits(centre);
        point = onIt ? centre : column;
        return onIt || hits(column);
    }

    /** By doubling steps until one misses, and then by halving them. */
    private int reachInLeaps(Point from, int dx, int dy) {
        int reached = 0;
        boolean missed = false;
        for (int step = FIRST_STEP; step >= PRECISION; step = missed ? step / 2 : step * 2) {
            if (hits(from.plus(dx * (reached + step), dy * (reached + step)))) reached += step;
            else missed = true;
        }
        return reached;
    }

    private int reachInSteps(Point from, int dx, int dy) {
        int reached = 0;
        while (hits(from.plus(dx * (reached + PRECISION), dy * (reached + PRECISION)))) reached += PRECISION;
        if (!hits(from)) prober.tidy();
        return reached;
    }

    private boolean hits(Point at) {
        if (!bounds.contains(at)) return false;
        boolean hit = prober.hits(gesture, at, parameter);
        if (hit || !unsteady) return hit;
        prober.awaitLag();
        return prober.hits(gesture, at, parameter);
    }
}
