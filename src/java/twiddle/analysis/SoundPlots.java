package twiddle.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** Plots of a sound of any length. */
public final class SoundPlots {
    private static final double LOWEST_HERTZ = 20;

    /** Each channel has a lane of its own, so that none hides another. */
    private static final double LANE_OVER_PEAK = 2.2;

    private SoundPlots() {}

    public static Plot waveform(RepeatableSound sound, @Nullable Object options) {
        WaveformOutline outline = new WaveformOutline();
        sound.play(outline);
        return waveform(outline, options);
    }

    public static Plot waveform(WaveformOutline outline, @Nullable Object options) {
        Figure figure = new Figure(options, "a waveform");
        double[] times = outline.times();
        if (times.length == 0) throw new TwiddleException("The sound has no samples, so there is nothing to plot.");
        List<double[]> traces =
                IntStream.range(0, outline.channels()).mapToObj(outline::trace).toList();
        double peak = traces.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        PlotAxis x = PlotAxis.linear("seconds", 0, times[times.length - 1]);
        if (traces.size() == 1)
            return figure.draw(
                    "waveform",
                    x,
                    PlotAxis.linear("level", -peak, peak).widened(),
                    List.of(),
                    canvas -> canvas.line(times, traces.getFirst(), Palette.line(0), 1));
        double lane = LANE_OVER_PEAK * (peak > 0 ? peak : 1);
        List<PlotAxis.Tick> ticks = IntStream.range(0, traces.size())
                .mapToObj(c -> new PlotAxis.Tick(-c * lane, Integer.toString(c + 1)))
                .toList();
        PlotAxis y = new PlotAxis(
                "channel, each to a level of " + PlotAxis.label(peak),
                (0.5 - traces.size()) * lane,
                lane / 2,
                false,
                ticks.reversed());
        return figure.draw("waveform", x, y, List.of(), canvas -> {
            for (int c = 0; c < traces.size(); c++) {
                double middle = -c * lane;
                canvas.line(
                        times,
                        Arrays.stream(traces.get(c))
                                .map(level -> middle + level)
                                .toArray(),
                        Palette.line(c),
                        1);
            }
        });
    }

    /** Option: :log-y?, true unless given. */
    public static Plot spectrogram(RepeatableSound sound, @Nullable Object options) {
        Figure figure = new Figure(options, "a spectrogram", "log-y?");
        Spectrogram spectrogram = new Spectrogram();
        sound.play(spectrogram);
        spectrogram.finish();
        PlotAxis y = figure.options.flag("log-y?", true)
                ? PlotAxis.logarithmic("Hz", LOWEST_HERTZ, spectrogram.highestHertz())
                : PlotAxis.linear("Hz", 0, spectrogram.highestHertz());
        PlotAxis z = PlotAxis.linear("dBFS", -100, 0);
        PlotAxis x = PlotAxis.linear("seconds", 0, spectrogram.seconds());
        return figure.draw("spectrogram, dBFS", x, y, Canvas.labels(z), canvas -> {
            canvas.picture((columns, rows) -> spectrogram.image(columns, rows, y, z));
            canvas.colourBar(z);
        });
    }
}
