package twiddle.editormap;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.processor.PluginEditor.Size;

/** Stands in for the editor of a plugin that has none: its parameters as a table of titles. */
final class ParameterListing {
    private static final int MARGIN = 12;
    private static final int CELL_WIDTH = 260;
    private static final int CELL_HEIGHT = 36;
    private static final int GAP = 8;
    private static final int TITLE_INDENT = 36;
    private static final int BASELINE = 19;

    /** Cells are about this many times wider than high, so that the table comes out roughly square. */
    private static final double ASPECT = 7;

    private ParameterListing() {}

    static EditorMap map(Parameters parameters) {
        List<ParamInfo> shown = parameters.visible();
        int columns = (int) Math.max(1, Math.sqrt(shown.size() / ASPECT));
        List<MappedControl> cells = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            Box box = new Box(
                    MARGIN + i % columns * CELL_WIDTH,
                    MARGIN + i / columns * CELL_HEIGHT,
                    CELL_WIDTH - GAP,
                    CELL_HEIGHT - GAP);
            cells.add(MappedControl.of(parameters, shown.get(i), MappedControl.Via.DIRECT, box.centre(), box));
        }
        int rows = Math.ceilDiv(shown.size(), columns);
        return new EditorMap(
                List.of(EditorPage.first(
                        new Size(2 * MARGIN + columns * CELL_WIDTH - GAP, 2 * MARGIN + rows * CELL_HEIGHT - GAP))),
                cells,
                false,
                null);
    }

    static Picture picture(EditorMap map) {
        BufferedImage image = new BufferedImage(map.size().width(), map.size().height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(new Color(0x202428));
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        g.setColor(Color.WHITE);
        for (MappedControl cell : map.controls()) {
            Box box = cell.box();
            g.setClip(box.x(), box.y(), box.width(), box.height());
            g.drawString(String.valueOf(cell.title()), box.x() + TITLE_INDENT, box.y() + BASELINE);
        }
        g.dispose();
        return Picture.of(image);
    }
}
