package twiddle.editor;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/**
 * The tag that shows a control's hint, the same in a picture and on an open editor.
 *
 * @param mapped false for a control with no parameter, whose tag is dimmer and ends in "?"
 * @param control where the control is
 * @param centre where the tag is
 */
public record Badge(String label, boolean mapped, Box control, Point centre) {
    private static final int FONT_PIXELS = 11;
    private static final Color BRIGHT = new Color(0xFFD83D);
    private static final Color DIM = new Color(0x9AA0A6);
    private static final Color CHOSEN = new Color(0x5CF28A);

    public Color colour() {
        return mapped ? BRIGHT : DIM;
    }

    public BufferedImage image(double scale, boolean chosen) {
        String text = mapped ? label : label + "?";
        Font font = new Font(Font.MONOSPACED, Font.BOLD, (int) Math.max(8, Math.round(FONT_PIXELS * scale)));
        Graphics2D ruler = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        FontMetrics metrics = ruler.getFontMetrics(font);
        ruler.dispose();
        int margin = font.getSize() / 4;
        BufferedImage image = new BufferedImage(
                metrics.stringWidth(text) + 2 * margin, metrics.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(chosen ? CHOSEN : colour());
        g.fillRect(1, 1, image.getWidth() - 2, image.getHeight() - 2);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setFont(font);
        g.setColor(Color.BLACK);
        g.drawString(text, margin, metrics.getAscent() - 1);
        g.dispose();
        return image;
    }

    /** Where its image goes when the editor is stretched to fill {@code bounds}. */
    public Box place(BufferedImage image, double across, double down, Box bounds) {
        Point at = centre.scaled(across, down);
        int width = image.getWidth();
        int height = image.getHeight();
        return new Box(
                Math.max(0, Math.min(at.x() - width / 2, bounds.width() - width)),
                Math.max(0, Math.min(at.y() - height / 2, bounds.height() - height)),
                width,
                height);
    }
}
