package twiddle.analysis;

import java.awt.BasicStroke;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
import twiddle.base.TwiddleException;

/** Plots of a sound of any length. */
public final class SoundPlots {
    private static final double LOWEST_HERTZ = 20;

    private SoundPlots() {}

    public static Plot waveform(Sound sound, @Nullable Object options) {
        Outline outline = new Outline();
        sound.play(outline);
        return waveform(outline, options);
    }

    public static Plot waveform(Outline outline, @Nullable Object options) {
        Figure figure = new Figure(options, "a waveform");
        double[] times = outline.times();
        if (times.length == 0) throw new TwiddleException("The sound has no samples, so there is nothing to plot.");
        XYChart chart = figure.xyChart("seconds", "level");
        for (int c = 0; c < outline.channels(); c++) {
            chart.addSeries("channel " + (c + 1), times, outline.trace(c))
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        }
        chart.getStyler().setLegendVisible(outline.channels() > 1);
        return figure.finish(chart, "waveform");
    }

    /** Option: :log-y?, true unless given. */
    public static Plot spectrogram(Sound sound, @Nullable Object options) {
        Figure figure = new Figure(options, "a spectrogram", "log-y?");
        boolean log = figure.options.flag("log-y?", true);
        Spectrogram spectrogram = new Spectrogram();
        sound.play(spectrogram);
        spectrogram.finish();
        double seconds = spectrogram.seconds();
        double low = log ? LOWEST_HERTZ : 0;
        double high = spectrogram.highestHertz();
        DoubleUnaryOperator hertz = log ? at -> low * Math.pow(high / low, at) : at -> at * high;
        // The chart supplies the axes, and the picture is laid over its two corner points.
        XYChart chart = figure.xyChart("seconds", "Hz");
        chart.addSeries("corners", new double[] {0, seconds}, new double[] {low, high})
                .setMarker(SeriesMarkers.NONE);
        chart.getStyler()
                .setYAxisLogarithmic(log)
                .setPlotContentSize(Figure.FULL)
                .setLegendVisible(false);
        return figure.finish(chart, "spectrogram, -" + Spectrogram.RANGE_DECIBELS + " to 0 dBFS", graphics -> {
            int left = (int) Math.round(chart.getScreenXFromChart(0));
            int top = (int) Math.round(chart.getScreenYFromChart(high));
            int columns = (int) Math.round(chart.getScreenXFromChart(seconds)) - left;
            int rows = (int) Math.round(chart.getScreenYFromChart(low)) - top;
            graphics.drawImage(spectrogram.image(columns, rows, hertz), left, top, null);
        });
    }
}
