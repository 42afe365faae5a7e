package twiddle.analysis;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.BiFunction;
import twiddle.analysis.PlotAxis.Tick;

/**
 * A frame with two axes, and the marks that go in it. XChart would do this, but its logarithmic axes and its heat maps
 * come out wrong for ordinary data, and it cannot hold a spectrogram.
 */
final class Canvas {
    private static final int LINE = 16;
    private static final int GAP = 6;
    private static final Color INK = new Color(0x303030);
    private static final Color GRID = new Color(0xe8e8e8);

    private final Graphics2D pen;
    private final Rectangle frame;
    private final PlotAxis x;
    private final PlotAxis y;

    Canvas(BufferedImage image, String title, PlotAxis x, PlotAxis y, List<String> key) {
        this.x = x;
        this.y = y;
        pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        int most = image.getWidth() / 3;
        int left = Math.min(most, 2 * LINE + widest(labels(y)) + GAP);
        int right = Math.min(most, key.isEmpty() ? 2 * LINE : widest(key) + 3 * LINE);
        frame = new Rectangle(left, 2 * LINE, image.getWidth() - left - right, image.getHeight() - 5 * LINE);
        drawTicks();
        text(x.title(), frame.getCenterX(), frame.getMaxY() + 2 * LINE, 0.5);
        var upright = pen.getTransform();
        pen.rotate(-Math.PI / 2);
        text(y.title(), -frame.getCenterY(), LINE, 0.5);
        pen.setTransform(upright);
        pen.drawRect(frame.x - 1, frame.y - 1, frame.width + 1, frame.height + 1);
        Font plain = pen.getFont();
        pen.setFont(plain.deriveFont(Font.BOLD, 14));
        text(title, frame.getCenterX(), LINE, 0.5);
        pen.setFont(plain);
    }

    static List<String> labels(PlotAxis ruler) {
        return ruler.ticks().stream().map(Tick::label).toList();
    }

    /** A label that would run into the one before is left out. */
    private void drawTicks() {
        double free = Double.NEGATIVE_INFINITY;
        for (Tick tick : x.ticks()) {
            int at = (int) across(tick.value());
            double half = widest(List.of(tick.label())) / 2.0;
            if (at - half < free) continue;
            free = at + half + GAP;
            pen.setColor(GRID);
            pen.drawLine(at, frame.y, at, frame.y + frame.height + GAP / 2);
            text(tick.label(), at, frame.getMaxY() + LINE - 2, 0.5);
        }
        free = Double.POSITIVE_INFINITY;
        for (Tick tick : y.ticks()) {
            int at = (int) down(y, tick.value());
            if (at > free) continue;
            free = at - LINE;
            pen.setColor(GRID);
            pen.drawLine(frame.x - GAP / 2, at, frame.x + frame.width, at);
            text(tick.label(), frame.x - GAP, at, 1);
        }
    }

    void line(double[] xs, double[] ys, Color colour, float thickness) {
        Path2D path = new Path2D.Double();
        path.moveTo(across(xs[0]), down(y, ys[0]));
        for (int i = 1; i < xs.length; i++) path.lineTo(across(xs[i]), down(y, ys[i]));
        pen.setColor(colour);
        pen.setStroke(new BasicStroke(thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        pen.draw(path);
    }

    void dots(double[] xs, double[] ys, Color colour) {
        pen.setColor(colour);
        for (int i = 0; i < xs.length; i++) pen.fill(new Ellipse2D.Double(across(xs[i]) - 3, down(y, ys[i]) - 3, 6, 6));
    }

    /** Fills the frame with a picture, which is asked for by width and height and stretched if it has another size. */
    void picture(BiFunction<Integer, Integer, BufferedImage> source) {
        pen.drawImage(source.apply(frame.width, frame.height), frame.x, frame.y, frame.width, frame.height, null);
    }

    void legend(List<String> names) {
        int left = frame.x + frame.width + LINE;
        for (int i = 0; i < names.size(); i++) {
            int middle = frame.y + GAP + i * LINE;
            pen.setColor(Palette.line(i));
            pen.fillRect(left, middle - 2, LINE, 4);
            text(names.get(i), left + LINE + GAP, middle, 0);
        }
    }

    void colourBar(PlotAxis z) {
        int left = frame.x + frame.width + LINE;
        for (int row = 0; row < frame.height; row++) {
            pen.setColor(new Color(Palette.heat(1 - (double) row / frame.height)));
            pen.fillRect(left, frame.y + row, LINE, 1);
        }
        for (Tick tick : z.ticks()) text(tick.label(), left + LINE + GAP, down(z, tick.value()), 0);
    }

    private double across(double value) {
        return frame.x + frame.width * x.placeOf(value);
    }

    private double down(PlotAxis ruler, double value) {
        return frame.y + frame.height * (1 - ruler.placeOf(value));
    }

    /** {@code anchor} is the share of the text that lies left of the point. */
    private void text(String text, double across, double middle, double anchor) {
        pen.setColor(INK);
        pen.drawString(text, (float) (across - anchor * widest(List.of(text))), (float) middle + 4);
    }

    private int widest(List<String> texts) {
        return texts.stream().mapToInt(pen.getFontMetrics()::stringWidth).max().orElse(0);
    }
}
