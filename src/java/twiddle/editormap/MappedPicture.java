package twiddle.editormap;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.editor.Badge;
import twiddle.editor.Box;
import twiddle.editor.Picture;

/**
 * An editor's map with a picture of each page, from which the pictures with hints are drawn.
 *
 * @param pictures none if the time was up before the editor had opened
 */
public record MappedPicture(EditorMap map, List<Picture> pictures) {
    @Limit("Scale of an editor, or of its picture with hints")
    public static final int MAX_SCALE = 8;

    @Limit("Pixels in a picture with hints")
    static final int MAX_AREA = 40_000_000;

    private static final double MIN_SCALE = 0.25;
    private static final int OUTLINE_ALPHA = 150;
    private static final int GAP = 8;
    private static final int HEADING = 22;

    /** The option :scale. */
    public static double scale(Options options) {
        return options.number("scale", 1, MIN_SCALE, MAX_SCALE);
    }

    MappedPicture requirePictures() {
        if (pictures.isEmpty()) throw new TwiddleException("There is no picture. " + map.incomplete());
        return this;
    }

    /** The hints that are in view on a page. */
    public List<Badge> badges(int page) {
        return BadgeLayout.of(pictures.get(page), map.controlsOn(page));
    }

    /** Every page with its hints, in rows, as a PNG file's bytes. */
    public byte[] png(double scale) {
        return png(IntStream.range(0, pictures.size()).boxed().toList(), scale);
    }

    /** With the options :scale, and :page for one page alone. */
    public byte[] png(Options options) {
        return options.has("page")
                ? png(options.integer("page", 0, 0, pictures.size() - 1), scale(options))
                : png(scale(options));
    }

    /** The same for one page. */
    public byte[] png(int page, double scale) {
        return png(List.of(page), scale);
    }

    private byte[] png(List<Integer> pages, double scale) {
        MappedPicture _ = requirePictures();
        Box cell = pages.stream()
                .map(page -> pictures.get(page).bounds().scaled(scale, scale))
                .reduce(Box::union)
                .orElseThrow();
        int columns = Math.clamp(
                Math.round(Math.sqrt(pages.size() * (double) cell.height() / Math.max(1, cell.width()))),
                1,
                pages.size());
        int width = columns * (cell.width() + GAP) - GAP;
        int heading = pages.size() > 1 ? HEADING : 0;
        int height = Math.ceilDiv(pages.size(), columns) * (cell.height() + heading);
        if ((long) width * height > MAX_AREA) {
            throw new TwiddleException("A picture of " + width + " by " + height + " is past the limit of " + MAX_AREA
                    + " pixels. Choose a smaller :scale.");
        }
        BufferedImage image = new BufferedImage(Math.max(1, width), Math.max(1, height), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < pages.size(); i++) {
            Graphics2D g = image.createGraphics();
            g.translate(i % columns * (cell.width() + GAP), i / columns * (cell.height() + heading) + heading);
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            if (heading > 0) g.drawString("page " + pages.get(i), GAP / 2, -GAP / 2);
            draw(g, pages.get(i), scale);
            g.dispose();
        }
        return Picture.of(image).png();
    }

    private void draw(Graphics2D g, int page, double scale) {
        Box bounds = pictures.get(page).bounds().scaled(scale, scale);
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        g.drawImage(pictures.get(page).image(), 0, 0, bounds.width(), bounds.height(), null);
        List<Badge> badges = badges(page);
        for (Badge badge : badges) {
            Box box = badge.control().scaled(scale, scale);
            g.setColor(new Color((badge.colour().getRGB() & 0xFFFFFF) | (OUTLINE_ALPHA << 24), true));
            g.drawRect(box.x(), box.y(), box.width() - 1, box.height() - 1);
        }
        for (Badge badge : badges) {
            BufferedImage tag = badge.image(scale, false);
            Box at = badge.place(tag, scale, scale, bounds);
            g.drawImage(tag, at.x(), at.y(), null);
        }
    }
}
