package twiddle.analysis;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.data.Options;

/** The options that all plots share, and the way from a drawing to a PNG. */
final class Figure {
    @Limit("Pixels in a plot's :width or :height")
    static final int MAX_PIXELS = 4096;

    private static final int MIN_PIXELS = 200;

    final Options options;
    private final int width;
    private final int height;

    Figure(@Nullable Object given, String what, String... ownKeys) {
        String[] keys = Stream.concat(Stream.of(ownKeys), Stream.of("title", "width", "height", "out"))
                .toArray(String[]::new);
        options = new Options(given, "the options of " + what, keys);
        width = options.integer("width", 800, MIN_PIXELS, MAX_PIXELS);
        height = options.integer("height", 450, MIN_PIXELS, MAX_PIXELS);
    }

    /** Draws it, with room on the right for the texts of its key, and writes it to :out if there is one. */
    Plot draw(String defaultTitle, PlotAxis x, PlotAxis y, List<String> key, Consumer<Canvas> content) {
        String title = options.string("title").orElse(defaultTitle);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        content.accept(new Canvas(image, title, x, y, key));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Plot plot = new Plot(title, png.toByteArray());
        options.path("out").ifPresent(plot::write);
        return plot;
    }
}
