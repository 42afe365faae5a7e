package twiddle.analysis;

import java.util.function.ObjDoubleConsumer;

/** Centroid, roll-off and flatness of each frame's magnitudes, averaged with the frames' energies as weights. */
final class SpectralShape implements FeatureMeter {
    private static final double ROLL_OFF = 0.85;

    /** Relative to the mean magnitude. It keeps one empty bin from making the geometric mean zero. */
    private static final double FLOOR = 1e-10;

    /** So many ratios can be multiplied without overflow, which saves as many logarithms. */
    private static final int RUN = 25;

    private final Spectra spectra;
    private final double binHz;
    private final boolean withFlatness;
    private final double[] magnitudes = new double[Spectra.BINS];
    private double weights;
    private double centroid;
    private double rollOff;
    private double flatness;

    SpectralShape(int rate, int channels, boolean withFlatness) {
        spectra = new Spectra(channels, this::add);
        binHz = (double) rate / Spectra.SIZE;
        this.withFlatness = withFlatness;
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        spectra.write(samples, offset, frames);
    }

    private void add(double[] power) {
        double weight = Spectra.energy(power);
        if (weight == 0) return;
        double sum = 0;
        double moment = 0;
        for (int k = 0; k < power.length; k++) {
            magnitudes[k] = Math.sqrt(power[k]);
            sum += magnitudes[k];
            moment += k * magnitudes[k];
        }
        int bin = 0;
        for (double below = magnitudes[0]; below < ROLL_OFF * sum; below += magnitudes[bin]) bin++;
        weights += weight;
        centroid += weight * moment / sum;
        rollOff += weight * bin;
        if (withFlatness) flatness += weight * geometricMeanOver(sum / power.length);
    }

    private double geometricMeanOver(double mean) {
        double logs = 0;
        for (int from = 0; from < magnitudes.length; from += RUN) {
            double product = 1;
            for (int k = from; k < Math.min(from + RUN, magnitudes.length); k++) {
                product *= Math.max(magnitudes[k] / mean, FLOOR);
            }
            logs += StrictMath.log(product);
        }
        return StrictMath.exp(logs / magnitudes.length);
    }

    @Override
    public void report(ObjDoubleConsumer<String> out) {
        spectra.finish();
        out.accept("centroid", binHz * centroid / weights);
        out.accept("rolloff", binHz * rollOff / weights);
        out.accept("flatness", flatness / weights);
    }
}
