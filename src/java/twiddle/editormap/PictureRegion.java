package twiddle.editormap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;

/** A part of a picture, as a set of small squares. */
final class PictureRegion {
    static final int SIDE = 4;

    /** Colours closer than this are the same to the eye, and to dithering. */
    private static final int FAINT = 6;

    private final Box bounds;
    private final int columns;
    private final BitSet bits = new BitSet();

    /** One connected patch, with a few points that lie on it, the most central first. */
    record Patch(Box box, List<Point> points, int cells) {
        /** Without the pixels that may only have been added to fill its cells. */
        Box inner() {
            return Math.min(box.width(), box.height()) >= 2 * SIDE ? box.grown(1 - SIDE) : box;
        }
    }

    PictureRegion(Box bounds) {
        this.bounds = bounds;
        columns = Math.ceilDiv(bounds.width(), SIDE);
    }

    /** Where two pictures differ, which is everywhere if their sizes do. */
    static PictureRegion changed(Picture a, Picture b) {
        PictureRegion cells = new PictureRegion(a.bounds());
        if (a.equals(b)) return cells;
        if (!a.bounds().equals(b.bounds())) {
            cells.add(a.bounds());
            return cells;
        }
        for (int y = 0; y < cells.bounds.height(); y++) {
            if (a.hasSameRow(b, y)) continue;
            for (int x = 0; x < cells.bounds.width(); x++) {
                if (a.at(x, y) != b.at(x, y) && Picture.contrast(a.at(x, y), b.at(x, y)) > FAINT)
                    cells.bits.set(cells.index(x, y));
            }
        }
        return cells;
    }

    private int index(int x, int y) {
        return y / SIDE * columns + x / SIDE;
    }

    private Box box(int index) {
        return new Box(index % columns * SIDE, index / columns * SIDE, SIDE, SIDE).within(bounds);
    }

    boolean isEmpty() {
        return bits.isEmpty();
    }

    int count() {
        return bits.cardinality();
    }

    boolean contains(Point point) {
        return bounds.contains(point) && bits.get(index(point.x(), point.y()));
    }

    boolean touches(Box box) {
        return indexes(box).anyMatch(bits::get);
    }

    /** Adds the other's cells to this, if they are of one size, and returns this. */
    PictureRegion with(PictureRegion other) {
        if (bounds.equals(other.bounds)) bits.or(other.bits);
        return this;
    }

    PictureRegion copy() {
        return new PictureRegion(bounds).with(this);
    }

    /** The boxes of its patches, with a margin. */
    PictureRegion filled() {
        PictureRegion boxes = new PictureRegion(bounds);
        patches(2 * SIDE).forEach(patch -> boxes.add(patch.box().grown(SIDE)));
        return boxes;
    }

    /** The numbers of its cells. */
    IntStream cells() {
        return bits.stream();
    }

    void addCell(int cell) {
        bits.set(cell);
    }

    /** It must not be empty. */
    Box extent() {
        return bits.stream().mapToObj(this::box).reduce(Box::union).orElseThrow();
    }

    /** Its part of the picture, from 0 to 1. */
    double share() {
        return (double) count() * SIDE * SIDE / bounds.area();
    }

    void add(Box box) {
        indexes(box).forEach(bits::set);
    }

    private IntStream indexes(Box box) {
        if (!box.overlaps(bounds)) return IntStream.empty();
        Box inside = box.within(bounds);
        return IntStream.rangeClosed(inside.y() / SIDE, (inside.bottom() - 1) / SIDE)
                .flatMap(row ->
                        IntStream.rangeClosed(index(inside.x(), row * SIDE), index(inside.right() - 1, row * SIDE)));
    }

    /** Removes the other's cells from this, and returns this. */
    PictureRegion without(PictureRegion other) {
        if (bounds.equals(other.bounds)) bits.andNot(other.bits);
        return this;
    }

    /** Cells with no more than {@code gap} pixels between them are in one patch. */
    List<Patch> patches(int gap) {
        List<Patch> patches = new ArrayList<>();
        BitSet left = (BitSet) bits.clone();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            List<Box> members = new ArrayList<>(List.of(box(seed)));
            left.clear(seed);
            for (int i = 0; i < members.size(); i++) {
                indexes(members.get(i).grown(gap + 1)).filter(left::get).forEach(near -> {
                    left.clear(near);
                    members.add(box(near));
                });
            }
            patches.add(patch(members));
        }
        return patches;
    }

    private static Patch patch(List<Box> members) {
        Box box = members.stream().reduce(Box::union).orElseThrow();
        List<Point> points = members.stream().map(Box::centre).toList();
        Point centre = box.centre();
        Point toEnd = box.width() > box.height() ? new Point(box.width() / 3, 0) : new Point(0, box.height() / 3);
        List<Point> spread = Stream.of(centre, centre.plus(-toEnd.x(), -toEnd.y()), centre.plus(toEnd.x(), toEnd.y()))
                .map(aim -> Collections.min(points, Comparator.comparingDouble(aim::distance)))
                .distinct()
                .toList();
        return new Patch(box, spread, members.size());
    }
}
