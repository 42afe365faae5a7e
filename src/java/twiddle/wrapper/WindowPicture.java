package twiddle.wrapper;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;

/**
 * All that twiddle draws in the wrapper's window: the list of plugins or room for an editor, and any warnings below.
 * Lengths are in pixels at a scale of 1, except for the editor's.
 *
 * @param editor the size of the editor that covers the top, if there is one
 * @param status what is going on, above the list
 */
record WindowPicture(
        PluginEditor.@Nullable Size editor,
        double scale,
        InstanceSummary instance,
        String status,
        PluginChooser chooser,
        List<String> mcp,
        List<String> warnings) {
    static final int ROWS = 12;

    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int MARGIN = 16;
    private static final int SEARCH_TOP = 62;
    private static final int LIST_TOP = 100;
    private static final int ROW = 23;
    private static final int LINE = 18;
    private static final int MOST_WARNING_LINES = 8;

    private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 17);
    private static final Font CODE = new Font(Font.MONOSPACED, Font.PLAIN, 12);
    private static final Color BACKGROUND = new Color(0x1E2127);
    private static final Color FIELD = new Color(0x2B2F37);
    private static final Color SELECTED = new Color(0x35507A);
    private static final Color TEXT = new Color(0xE6E8EB);
    private static final Color DIM = new Color(0xA3AAB5);
    private static final Color WARNING = new Color(0xFFD83D);

    /** The row of the list at a height in the window, counted from the first in view. */
    OptionalInt rowAt(int y) {
        int row = Math.floorDiv((int) (y / scale) - LIST_TOP, ROW);
        return editor == null && row >= 0 && row < ROWS ? OptionalInt.of(row) : OptionalInt.empty();
    }

    /** In pixels of the screen: where the warnings begin. */
    int warningsTop() {
        return editor == null ? (int) (HEIGHT * scale) : editor.height();
    }

    BufferedImage draw() {
        int width = editor == null ? (int) (WIDTH * scale) : editor.width();
        List<String> lines = warningLines((int) (width / scale) - MARGIN);
        int below = lines.isEmpty() ? 0 : (int) ((lines.size() * LINE + MARGIN / 2) * scale);
        BufferedImage image = new BufferedImage(width, warningsTop() + below, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        fill(g, BACKGROUND, 0, 0, width, warningsTop());
        fill(g, WARNING, 0, warningsTop(), width, below);
        g.scale(scale, scale);
        if (editor == null) drawChooser(g);
        for (int i = 0; i < lines.size(); i++)
            write(
                    g,
                    PLAIN,
                    Color.BLACK,
                    lines.get(i),
                    MARGIN / 2,
                    (int) (warningsTop() / scale) + (i + 1) * LINE - 1,
                    Integer.MAX_VALUE);
        g.dispose();
        return image;
    }

    private void drawChooser(Graphics2D g) {
        int inner = WIDTH - 2 * MARGIN;
        String name = "Twiddle " + (instance.instrument() ? "Instrument " : "Effect ") + instance.number();
        write(
                g,
                HEADING,
                TEXT,
                name + (instance.track().isEmpty() ? "" : " on " + instance.track()),
                MARGIN,
                28,
                inner);
        write(g, PLAIN, DIM, status, MARGIN, 50, inner);
        fill(g, FIELD, MARGIN, SEARCH_TOP, inner, 28);
        boolean blank = chooser.search().isEmpty();
        write(
                g,
                PLAIN,
                blank ? DIM : TEXT,
                blank ? "Click here and type to search" : chooser.search() + "|",
                MARGIN + 8,
                SEARCH_TOP + 19,
                inner);
        drawList(g, inner);
        int y = LIST_TOP + ROWS * ROW + 12;
        fill(g, FIELD, MARGIN, y, inner, 1);
        write(g, PLAIN, DIM, "REPL", MARGIN, y + 24, inner);
        write(g, CODE, TEXT, "twiddle attach " + instance.number(), 70, y + 24, inner);
        write(g, PLAIN, DIM, "MCP", MARGIN, y + 48, inner);
        for (int i = 0; i < mcp.size(); i++)
            write(g, CODE, TEXT, mcp.get(i), 70, y + 48 + i * LINE, WIDTH - MARGIN - 70);
    }

    private void drawList(Graphics2D g, int inner) {
        List<PluginInfo> found = chooser.found();
        if (found.isEmpty() && !chooser.all().isEmpty())
            write(g, PLAIN, DIM, "No plugin matches.", MARGIN + 8, LIST_TOP + 16, inner);
        for (int row = 0; row < ROWS && chooser.firstRow() + row < found.size(); row++) {
            PluginInfo plugin = found.get(chooser.firstRow() + row);
            int top = LIST_TOP + row * ROW;
            if (chooser.firstRow() + row == chooser.selected()) fill(g, SELECTED, MARGIN, top, inner - 10, ROW);
            write(g, PLAIN, TEXT, plugin.name(), MARGIN + 8, top + 16, 205);
            write(g, PLAIN, DIM, plugin.format().toUpperCase(Locale.ROOT), MARGIN + 220, top + 16, 45);
            write(g, PLAIN, DIM, plugin.vendor(), MARGIN + 270, top + 16, 160);
            write(g, PLAIN, DIM, plugin.category().replace("|", ", "), MARGIN + 440, top + 16, 150);
        }
        if (found.size() <= ROWS) return;
        int height = ROWS * ROW;
        fill(
                g,
                DIM,
                WIDTH - MARGIN - 4,
                LIST_TOP + height * chooser.firstRow() / found.size(),
                4,
                Math.max(4, height * ROWS / found.size()));
    }

    private List<String> warningLines(int width) {
        Graphics2D ruler = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        FontMetrics metrics = ruler.getFontMetrics(PLAIN);
        ruler.dispose();
        List<String> lines = new ArrayList<>();
        for (String warning : warnings) {
            String line = "";
            for (String word : warning.split("\\s+", -1)) {
                if (!line.isEmpty() && metrics.stringWidth(line + word) > width) {
                    lines.add(line);
                    line = "";
                }
                line += word + " ";
            }
            lines.add(line);
        }
        return lines.stream().limit(MOST_WARNING_LINES).toList();
    }

    private static void fill(Graphics2D g, Color colour, int x, int y, int width, int height) {
        g.setColor(colour);
        g.fillRect(x, y, width, height);
    }

    /** Text that is wider than its room is cut short. */
    private static void write(Graphics2D g, Font font, Color colour, String text, int x, int baseline, int room) {
        g.setFont(font);
        g.setColor(colour);
        String shown = text;
        for (int kept = text.length() - 1; kept > 0 && g.getFontMetrics().stringWidth(shown) > room; kept--)
            shown = text.substring(0, kept) + "…";
        g.drawString(shown, x, baseline);
    }
}
