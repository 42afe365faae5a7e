package twiddle.analysis;

/** Triangular bands of height 1, evenly spaced in HTK's mels from 0 Hz to half the sample rate. */
final class MelBands {
    /** -200 dB. */
    private static final double FLOOR = 1e-20;

    /** In bins. */
    private final double[] edges;

    MelBands(int rate, int count) {
        edges = new double[count + 2];
        for (int i = 0; i < edges.length; i++) {
            double hertz = 700 * (StrictMath.pow(1 + rate / 1400.0, i / (count + 1.0)) - 1);
            edges[i] = hertz * Spectra.SIZE / rate;
        }
    }

    double[] decibels(double[] power) {
        double[] bands = new double[edges.length - 2];
        for (int band = 0; band < bands.length; band++) {
            double low = edges[band];
            double middle = edges[band + 1];
            double high = edges[band + 2];
            double sum = FLOOR;
            for (int k = (int) Math.ceil(low); k < Math.min(high, power.length); k++) {
                sum += power[k] * (k < middle ? (k - low) / (middle - low) : (high - k) / (high - middle));
            }
            bands[band] = 10 * StrictMath.log10(sum);
        }
        return bands;
    }
}
