package twiddle.editormap;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.data.Data;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.processor.ParameterFinder;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/** Step 1: asks an editor's IParameterFinder about each point of a grid. */
public final class GridScan {
    public static final int PITCH = 8;

    /**
     * Where the finder gives one ID: the largest connected region, if there are several.
     *
     * @param point the centroid, or where that is off the control, as in a ring, the nearest point on it
     */
    public record Region(int id, Point point, Box box) implements Data {
        @Override
        public Object data() {
            return Plain.map("id", Integer.toUnsignedLong(id), "x", point.x(), "y", point.y(), "box", box);
        }
    }

    private final Box bounds;
    private final int pitch;
    private final int columns;
    private final int[] xs;
    private final int[] ys;

    private GridScan(Size size, int pitch) {
        this.pitch = pitch;
        bounds = new Box(0, 0, size.width(), size.height());
        columns = Math.ceilDiv(size.width(), pitch);
        xs = new int[columns * Math.ceilDiv(size.height(), pitch)];
        ys = new int[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = Math.min(i % columns * pitch + pitch / 2, size.width() - 1);
            ys[i] = Math.min(i / columns * pitch + pitch / 2, size.height() - 1);
        }
    }

    /** The editor must have been created. Empty if it has no finder. */
    public static List<Region> run(PluginEditor view, int pitch) {
        return view.batch(() ->
                view.finder().map(new GridScan(view.size(), pitch)::regions).orElse(List.of()));
    }

    private List<Region> regions(ParameterFinder finder) {
        long[] ids = finder.find(xs, ys);
        Map<Long, int[]> largest = new LinkedHashMap<>();
        int[] queue = new int[ids.length];
        for (int seed = 0; seed < ids.length; seed++) {
            long id = ids[seed];
            if (id != ParameterFinder.NOTHING)
                largest.merge(id, take(ids, seed, queue), (a, b) -> b.length > a.length ? b : a);
        }
        return largest.entrySet().stream()
                .map(entry -> region(finder, entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The cells connected to the seed, also by a corner, that have its ID. They are struck out. */
    private int[] take(long[] ids, int seed, int[] queue) {
        long id = ids[seed];
        ids[seed] = ParameterFinder.NOTHING;
        queue[0] = seed;
        int count = 1;
        for (int next = 0; next < count; next++) {
            for (int neighbour = 0; neighbour < 9; neighbour++) {
                int column = queue[next] % columns + neighbour % 3 - 1;
                int cell = (queue[next] / columns + neighbour / 3 - 1) * columns + column;
                if (column < 0 || column >= columns || cell < 0 || cell >= ids.length || ids[cell] != id) continue;
                ids[cell] = ParameterFinder.NOTHING;
                queue[count++] = cell;
            }
        }
        return Arrays.copyOf(queue, count);
    }

    private Region region(ParameterFinder finder, long id, int[] cells) {
        Box box = square(cells[0]);
        long sumX = 0;
        long sumY = 0;
        for (int cell : cells) {
            box = box.union(square(cell));
            sumX += xs[cell];
            sumY += ys[cell];
        }
        Point centroid = new Point((int) (sumX / cells.length), (int) (sumY / cells.length));
        boolean onIt = finder.find(new int[] {centroid.x()}, new int[] {centroid.y()})[0] == id;
        Point point = onIt
                ? centroid
                : Arrays.stream(cells)
                        .mapToObj(cell -> new Point(xs[cell], ys[cell]))
                        .min(Comparator.comparingDouble(centroid::distance))
                        .orElseThrow();
        return new Region((int) id, point, box.within(bounds));
    }

    private Box square(int cell) {
        return new Box(cell % columns * pitch, cell / columns * pitch, pitch, pitch);
    }
}
