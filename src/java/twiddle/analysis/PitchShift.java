package twiddle.analysis;

import java.util.OptionalDouble;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How much higher one sound is than another of the same timbre. It slides their spectra along each other on a scale of
 * cents, so it also works on bells and chords, which have no one pitch.
 */
public final class PitchShift {
    private static final int SIZE = 1 << 16;
    private static final double LOWEST_HERTZ = 30;
    private static final int OCTAVES = 8;
    private static final int CENTS_PER_POINT = 2;
    private static final int WIDEST_CENTS = 1300;
    /** The correlation below which the two are taken for different sounds. */
    private static final double LEAST_LIKENESS = 0.6;

    private PitchShift() {}

    /** Empty if either is silent, or they are not alike at any shift up to an octave. Each has at most 65,536 samples. */
    public static OptionalDouble cents(float[] from, float[] to, double rate) {
        double[] a = spectrum(from, rate);
        double[] b = spectrum(to, rate);
        double best = LEAST_LIKENESS;
        OptionalDouble found = OptionalDouble.empty();
        for (int shift = -WIDEST_CENTS / CENTS_PER_POINT; shift <= WIDEST_CENTS / CENTS_PER_POINT; shift++) {
            double likeness = 0;
            for (int i = Math.max(0, -shift); i < Math.min(a.length, b.length - shift); i++)
                likeness += a[i] * b[i + shift];
            if (likeness > best) {
                best = likeness;
                found = OptionalDouble.of(shift * CENTS_PER_POINT);
            }
        }
        return found;
    }

    /** Magnitudes whose squares add up to 1, or NaN for silence. */
    private static double[] spectrum(float[] sound, double rate) {
        double[] bins = new double[SIZE];
        for (int i = 0; i < sound.length; i++) bins[i] = sound[i] * (1 - Math.cos(2 * Math.PI * i / sound.length));
        new DoubleFFT_1D(SIZE).realForward(bins);
        double[] points = new double[OCTAVES * 1200 / CENTS_PER_POINT];
        double energy = 0;
        for (int i = 0; i < points.length; i++) {
            double bin = LOWEST_HERTZ * Math.pow(2, i * CENTS_PER_POINT / 1200.0) * SIZE / rate;
            int below = (int) bin;
            double magnitude = (below + 1 - bin) * magnitude(bins, below) + (bin - below) * magnitude(bins, below + 1);
            // A low peak spans more cents than a high one, and would otherwise outweigh it.
            points[i] = magnitude * Math.sqrt(bin);
            energy += points[i] * points[i];
        }
        for (int i = 0; i < points.length; i++) points[i] /= Math.sqrt(energy);
        return points;
    }

    private static double magnitude(double[] bins, int bin) {
        return bin < SIZE / 2 ? Math.hypot(bins[2 * bin], bins[2 * bin + 1]) : 0;
    }
}
