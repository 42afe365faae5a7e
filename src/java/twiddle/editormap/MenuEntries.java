package twiddle.editormap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import twiddle.editor.Click;
import twiddle.editor.Picture;
import twiddle.editor.Point;

/** Finds the lines of lettering in the picture of a menu. */
final class MenuEntries {
    private static final int BORDER = 6;
    private static final int INK = 40;
    private static final int LEAST_HEIGHT = 5;

    private MenuEntries() {}

    /** The middle of each, from the top down. */
    static List<Click.Entry> in(Picture menu) {
        List<Click.Entry> entries = new ArrayList<>();
        for (int y = 0, top = 0; y <= menu.bounds().height(); y++) {
            if (y < menu.bounds().height() && hasInk(menu, y)) continue;
            if (y - top >= LEAST_HEIGHT)
                entries.add(new Click.Entry(
                        new Point(menu.bounds().width() / 2, (top + y) / 2),
                        menu.bounds().width(),
                        menu.bounds().height()));
            top = y + 1;
        }
        return entries;
    }

    private static boolean hasInk(Picture menu, int y) {
        return IntStream.range(BORDER, menu.bounds().width() - BORDER - 1)
                .anyMatch(x -> Picture.contrast(menu.at(x, y), menu.at(x + 1, y)) > INK);
    }
}
