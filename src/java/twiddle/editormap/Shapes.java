package twiddle.editormap;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;

/** What a single picture says about where controls are. */
final class Shapes {
    private static final int SAME_COLOUR = 10;
    private static final int SEED_PIXELS = 5;
    private static final int FIGURE_REACH = 240;

    /** A patch larger than this part of the picture is a panel or the background. */
    private static final int LARGEST_PART = 8;

    private Shapes() {}

    static boolean isFlat(Picture picture, Box box) {
        Box inside = box.within(picture.bounds());
        int colour = picture.at(inside.x(), inside.y());
        for (int y = inside.y(); y < inside.bottom(); y++) {
            for (int x = inside.x(); x < inside.right(); x++) {
                if (Picture.contrast(colour, picture.at(x, y)) > SAME_COLOUR) return false;
            }
        }
        return true;
    }

    /** The face of the button at a point: the largest patch of one colour round it, since it may be on lettering. */
    static Optional<Box> faceAt(Picture picture, Point point) {
        return Stream.of(
                        point,
                        point.plus(-SEED_PIXELS, 0),
                        point.plus(SEED_PIXELS, 0),
                        point.plus(0, -SEED_PIXELS),
                        point.plus(0, SEED_PIXELS))
                .filter(picture.bounds()::contains)
                .flatMap(seed -> flood(picture, seed).stream())
                .filter(box -> box.contains(point))
                .max(Comparator.comparingInt(Box::area));
    }

    /** The lettering, outline or figure at a point: all the detail that hangs together with it. */
    static Optional<Box> figureAt(Picture picture, Point point) {
        Box near = Box.around(point, FIGURE_REACH).within(picture.bounds());
        PictureRegion detail = new PictureRegion(picture.bounds());
        for (int y = near.y(); y < near.bottom(); y++) {
            for (int x = near.x(); x < near.right(); x++)
                if (picture.detailAt(x, y) > SAME_COLOUR) detail.add(new Box(x, y, 1, 1));
        }
        return detail.patches(0).stream()
                .map(PictureRegion.Patch::box)
                .filter(box -> box.grown(2 * PictureRegion.SIDE).contains(point))
                .max(Comparator.comparingInt(Box::area))
                .map(box -> box.union(Box.around(point, 1)).within(picture.bounds()));
    }

    private static Optional<Box> flood(Picture picture, Point seed) {
        Box bounds = picture.bounds();
        int colour = picture.at(seed.x(), seed.y());
        BitSet seen = new BitSet();
        Deque<Point> frontier = new ArrayDeque<>(List.of(seed));
        Box box = new Box(seed.x(), seed.y(), 1, 1);
        while (!frontier.isEmpty()) {
            Point at = frontier.remove();
            int index = at.y() * bounds.width() + at.x();
            if (!bounds.contains(at) || seen.get(index)) continue;
            seen.set(index);
            if (Picture.contrast(colour, picture.at(at.x(), at.y())) > SAME_COLOUR) continue;
            box = box.union(new Box(at.x(), at.y(), 1, 1));
            if (box.area() > bounds.area() / LARGEST_PART) return Optional.empty();
            Collections.addAll(frontier, at.plus(1, 0), at.plus(-1, 0), at.plus(0, 1), at.plus(0, -1));
        }
        return Optional.of(box);
    }
}
