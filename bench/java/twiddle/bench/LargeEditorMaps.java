package twiddle.bench;

import java.util.stream.IntStream;
import twiddle.editor.Point;
import twiddle.editormap.EditorMap;
import twiddle.editormap.EditorMaps;
import twiddle.editormap.Panels;
import twiddle.processor.Plugin;

/** Maps editors that have the same hundred knobs, and more and more parameters that have none. */
final class LargeEditorMaps {
    private static final int KNOBS = 100;
    private static final int RUNS = 3;

    private LargeEditorMaps() {}

    static void run() {
        for (int parameters : new int[] {KNOBS, 2000, 20_000}) {
            Report.row(
                    "map of 100 knobs among " + parameters + " parameters, s",
                    Spread.of(IntStream.range(0, RUNS)
                            .mapToDouble(_ -> seconds(parameters))
                            .toArray()));
        }
    }

    private static double seconds(int parameters) {
        try (Plugin crowd = Panels.load("Crowd" + parameters)) {
            long start = System.nanoTime();
            EditorMap map = new EditorMaps(crowd, null).mapWithPicture(true).map();
            double seconds = (System.nanoTime() - start) / 1e9;
            for (int i = 0; i < KNOBS; i++) {
                String title = "P" + (1 + i * parameters / KNOBS);
                Point centre = new Point(40 + i % 10 * 64, 40 + i / 10 * 64);
                if (map.incomplete() != null
                        || map.controls().stream()
                                .noneMatch(control -> title.equals(control.title())
                                        && control.box().contains(centre)))
                    throw new IllegalStateException("The map lacks " + title + ", or is incomplete.");
            }
            return seconds;
        }
    }
}
