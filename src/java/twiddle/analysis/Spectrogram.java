package twiddle.analysis;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strongest power in each bin over each slice of a sound of any length. The slices widen as it goes on. */
final class Spectrogram implements SoundSink {
    private static final int SLICES = 2048;

    private final List<float[]> slices = new ArrayList<>();
    private @Nullable Spectra spectra;
    private int sampleRate;
    private long width = 1;
    private long count;

    @Override
    public void begin(int rate, int channels) {
        sampleRate = rate;
        spectra = new Spectra(channels, this::add);
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        if (spectra != null) spectra.write(samples, offset, frames);
    }

    void finish() {
        if (spectra != null) spectra.finish();
    }

    private void add(double[] power) {
        if (count == width * SLICES) widen();
        if (count++ % width == 0) slices.add(new float[power.length]);
        float[] slice = slices.getLast();
        for (int k = 0; k < slice.length; k++) slice[k] = Math.max(slice[k], (float) power[k]);
    }

    private void widen() {
        for (int i = 0; i < SLICES / 2; i++) {
            float[] first = slices.get(2 * i);
            float[] second = slices.get(2 * i + 1);
            for (int k = 0; k < first.length; k++) first[k] = Math.max(first[k], second[k]);
            slices.set(i, first);
        }
        slices.subList(SLICES / 2, SLICES).clear();
        width *= 2;
    }

    double seconds() {
        return (double) count * Spectra.HOP / sampleRate;
    }

    double highestHertz() {
        return sampleRate / 2.0;
    }

    /** Each pixel shows the strongest of what it covers. */
    BufferedImage image(int columns, int rows, PlotAxis hertz, PlotAxis decibels) {
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < rows; y++) {
            int low = bin(hertz.valueAt((double) y / rows));
            int high = Math.max(low + 1, bin(hertz.valueAt((y + 1.0) / rows)));
            for (int x = 0; x < columns; x++) {
                int from = x * slices.size() / columns;
                float power = 0;
                for (float[] slice : slices.subList(from, Math.max(from + 1, (x + 1) * slices.size() / columns))) {
                    for (int k = low; k < high; k++) power = Math.max(power, slice[k]);
                }
                image.setRGB(x, rows - 1 - y, Palette.heat(decibels.placeOf(10 * Math.log10(power))));
            }
        }
        return image;
    }

    private int bin(double hertz) {
        return Math.clamp(Math.round(hertz * Spectra.SIZE / sampleRate), 0, Spectra.BINS - 1);
    }
}
