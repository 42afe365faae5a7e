package twiddle.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** Plots of a sound of any length. */
public final class SoundPlots {
    private static final double LOWEST_HERTZ = 20;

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
        List<String> names = traces.size() == 1
                ? List.of()
                : IntStream.rangeClosed(1, traces.size())
                        .mapToObj(c -> "channel " + c)
                        .toList();
        PlotAxis x = PlotAxis.linear("seconds", 0, times[times.length - 1]);
        return figure.draw("waveform", x, PlotAxis.linear("level", -peak, peak).widened(), names, canvas -> {
            for (int c = traces.size() - 1; c >= 0; c--) canvas.line(times, traces.get(c), Palette.line(c), 1);
            canvas.legend(names);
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
