package twiddle.editormap;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import twiddle.editor.Badge;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;

/** Puts each hint on its own control or in free space beside it, wherever it hides least. */
final class BadgeLayout {
    private static final int STEP = 2;

    /** Less than this is a gradient or a texture. */
    private static final int FAINT = 16;

    // What a pixel costs, beside the detail in it.
    private static final double OWN_DETAIL = 0.25;
    private static final double ON_OTHER_CONTROL = 60;
    private static final double ON_OTHER_BADGE = 2000;
    private static final double OFF_OWN_CONTROL = 4;

    /** For hiding all of a control, which a small one makes possible. */
    private static final double HIDING_CONTROL = 15_000;

    /** For a place beside its control that could be read as another's. */
    private static final double AMBIGUOUS = 60_000;

    private static final double CLEAR_LEAD = 3;
    private static final double PIXEL_AWAY = 30;
    private static final double PIXEL_OF_GAP = 200;
    private static final double LONG_SHAPE = 1.8;

    private final Box bounds;
    /** The sum of the detail above and to the left of each corner of a pixel. */
    private final long[] sums;

    private final List<MappedControl> controls;
    private final List<Box> taken = new ArrayList<>();

    private BadgeLayout(Picture picture, List<MappedControl> controls) {
        this.controls = controls;
        bounds = picture.bounds();
        int stride = bounds.width() + 1;
        sums = new long[stride * (bounds.height() + 1)];
        for (int y = 0; y < bounds.height(); y++) {
            long row = 0;
            for (int x = 0; x < bounds.width(); x++) {
                row += Math.max(0, picture.detailAt(x, y) - FAINT);
                sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
            }
        }
    }

    /** The smallest controls go first, since they have the least choice. */
    static List<Badge> of(Picture picture, List<MappedControl> controls) {
        BadgeLayout layout = new BadgeLayout(picture, controls);
        List<Badge> badges = new ArrayList<>();
        controls.stream()
                .sorted(Comparator.comparingInt(control -> control.box().area()))
                .forEach(control -> badges.add(layout.place(control)));
        return badges;
    }

    private Badge place(MappedControl control) {
        boolean mapped = control.kind() == MappedControl.Kind.PARAMETER;
        Box own = control.box();
        BufferedImage tag = new Badge(control.hint(), mapped, own, control.point()).image(1, false);
        Box reach = own.grown(2 * Math.max(tag.getWidth(), tag.getHeight()));
        List<Box> others = controls.stream()
                .map(MappedControl::box)
                .filter(box -> box.overlaps(reach) && !box.equals(own) && !box.contains(control.point()))
                .toList();
        List<Box> badges = taken.stream().filter(reach::overlaps).toList();
        Box best = new Box(own.x(), own.y(), tag.getWidth(), tag.getHeight());
        double least = Double.MAX_VALUE;
        for (int y = own.y() - tag.getHeight(); y <= own.bottom(); y += STEP) {
            for (int x = own.x() - tag.getWidth(); x <= own.right(); x += STEP) {
                Box at = new Box(x, y, tag.getWidth(), tag.getHeight());
                if (shared(at, bounds) < at.area()) continue;
                double cost = cost(at, control, others, badges);
                if (cost < least) best = at;
                least = Math.min(least, cost);
            }
        }
        taken.add(best.grown(1));
        return new Badge(control.hint(), mapped, own, best.centre());
    }

    private double cost(Box at, MappedControl control, List<Box> others, List<Box> badges) {
        Box own = control.box();
        int onOwn = shared(at, own);
        double hidden = (double) onOwn / Math.max(1, own.area());
        // What is drawn on a knob can be spared, and the lettering on a long control cannot.
        boolean isKnob = Math.max(own.width(), own.height()) < LONG_SHAPE * Math.min(own.width(), own.height());
        double cost = detail(at)
                - (onOwn == 0 || !isKnob ? 0 : (1 - OWN_DETAIL) * detail(at.within(own)))
                + OFF_OWN_CONTROL * (at.area() - onOwn)
                + HIDING_CONTROL * hidden * hidden
                + (isKnob ? PIXEL_AWAY : PIXEL_AWAY / 4) * at.centre().distance(control.point());
        for (Box other : others) cost += ON_OTHER_CONTROL * shared(at, other);
        double gap = gap(at.centre(), own);
        cost += PIXEL_OF_GAP * gap;
        if (gap > 0 && others.stream().anyMatch(other -> gap(at.centre(), other) < gap + CLEAR_LEAD)) cost += AMBIGUOUS;
        for (Box badge : badges) cost += ON_OTHER_BADGE * shared(at, badge);
        return cost;
    }

    /** To the nearest point of the box. */
    private static double gap(Point point, Box box) {
        return Math.hypot(
                Math.max(0, Math.max(box.x() - point.x(), point.x() - box.right())),
                Math.max(0, Math.max(box.y() - point.y(), point.y() - box.bottom())));
    }

    private static int shared(Box a, Box b) {
        return a.overlaps(b) ? a.within(b).area() : 0;
    }

    private long detail(Box box) {
        int stride = bounds.width() + 1;
        return sums[box.bottom() * stride + box.right()]
                - sums[box.bottom() * stride + box.x()]
                - sums[box.y() * stride + box.right()]
                + sums[box.y() * stride + box.x()];
    }
}
