package twiddle.analysis;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import twiddle.base.Limit;
import twiddle.data.Options;

/** The options and the look that all plots share. */
final class Figure {
    @Limit("Pixels in a plot's :width or :height")
    static final int MAX_PIXELS = 4096;

    /** From low to high, rising evenly in lightness. */
    static final List<Color> RAMP = Stream.of(0x100a30, 0x45307c, 0x2a7090, 0x2fb07a, 0xf8e830)
            .map(Color::new)
            .toList();

    /** The share of its frame that a picture fills. At exactly 1, XChart loses its ticks. */
    static final double FULL = 0.999;

    private static final int MIN_PIXELS = 200;

    final Options options;
    final int width;
    final int height;

    Figure(@Nullable Object given, String what, String... ownKeys) {
        String[] keys = Stream.concat(Stream.of(ownKeys), Stream.of("title", "width", "height", "out"))
                .toArray(String[]::new);
        options = new Options(given, "the options of " + what, keys);
        width = options.integer("width", 800, MIN_PIXELS, MAX_PIXELS);
        height = options.integer("height", 450, MIN_PIXELS, MAX_PIXELS);
    }

    XYChart xyChart(String x, String y) {
        XYChart chart = new XYChart(width, height);
        style(chart, x, y);
        chart.setCustomXAxisTickLabelsFormatter(Figure::label);
        chart.setCustomYAxisTickLabelsFormatter(Figure::label);
        return chart;
    }

    /** To five figures, the same in every locale. Ticks are sums of steps, so zero comes with a rounding error. */
    static String label(double number) {
        if (Math.abs(number) < 1e-14) return "0";
        return BigDecimal.valueOf(number)
                .round(new MathContext(5))
                .stripTrailingZeros()
                .toPlainString();
    }

    static void style(Chart<? extends AxesChartStyler, ?> chart, String x, String y) {
        chart.setXAxisTitle(x);
        chart.setYAxisTitle(y);
        chart.getStyler().setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setLegendBorderColor(Color.WHITE);
        chart.getStyler().setPlotGridLinesColor(new Color(0xe4e4e4));
    }

    Plot finish(Chart<?, ?> chart, String defaultTitle) {
        return finish(chart, defaultTitle, _ -> {});
    }

    /** Draws the chart and then whatever goes over it, and writes it to :out if there is one. */
    Plot finish(Chart<?, ?> chart, String defaultTitle, Consumer<Graphics2D> overlay) {
        String title = options.string("title").orElse(defaultTitle);
        chart.setTitle(title);
        BufferedImage image = BitmapEncoder.getBufferedImage(chart);
        Graphics2D graphics = image.createGraphics();
        overlay.accept(graphics);
        graphics.dispose();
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
