package twiddle.editormap;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.editor.Badge;
import twiddle.editor.Box;
import twiddle.editor.Picture;

/** An editor's picture with its map, from which the picture with hints is drawn. */
public record MappedPicture(EditorMap map, Picture picture) {
    @Limit("Scale of an editor, or of its picture with hints")
    public static final int MAX_SCALE = 8;

    @Limit("Pixels in a picture with hints")
    static final int MAX_AREA = 40_000_000;

    private static final double MIN_SCALE = 0.25;
    private static final int OUTLINE_ALPHA = 150;

    /** The option :scale. */
    public static double scale(Options options) {
        return options.number("scale", 1, MIN_SCALE, MAX_SCALE);
    }

    /** The picture with its hints, as a PNG file's bytes. */
    public byte[] png(double scale) {
        Box bounds = picture.bounds().scaled(scale, scale);
        if ((long) bounds.width() * bounds.height() > MAX_AREA) {
            throw new TwiddleException("A picture of " + bounds.width() + " by " + bounds.height()
                    + " is past the limit of " + MAX_AREA + " pixels. Choose a smaller :scale.");
        }
        BufferedImage image = new BufferedImage(
                Math.max(1, bounds.width()), Math.max(1, bounds.height()), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        g.drawImage(picture.image(), 0, 0, image.getWidth(), image.getHeight(), null);
        for (Badge badge : map.badges()) {
            Box box = badge.control().scaled(scale, scale);
            g.setColor(new Color((badge.colour().getRGB() & 0xFFFFFF) | (OUTLINE_ALPHA << 24), true));
            g.drawRect(box.x(), box.y(), box.width() - 1, box.height() - 1);
        }
        for (Badge badge : map.badges()) {
            BufferedImage tag = badge.image(scale, false);
            Box at = badge.place(tag, scale, scale, bounds);
            g.drawImage(tag, at.x(), at.y(), null);
        }
        g.dispose();
        return Picture.of(image).png();
    }
}
