package twiddle.analysis;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** MFCCs: the orthonormal DCT-II of the mel bands in dB, averaged with the frames' energies as weights. */
final class Cepstrum implements FeatureMeter {
    static final List<String> COLUMNS =
            IntStream.range(0, 13).mapToObj(i -> "mfcc-" + i).toList();

    private static final int BANDS = 40;

    private final Spectra spectra;
    private final MelBands bands;
    private final double[] sums = new double[BANDS];
    private double weights;

    Cepstrum(int rate, int channels) {
        spectra = new Spectra(channels, this::add);
        bands = new MelBands(rate, BANDS);
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        spectra.write(samples, offset, frames);
    }

    private void add(double[] power) {
        double weight = Spectra.energy(power);
        double[] decibels = bands.decibels(power);
        for (int band = 0; band < BANDS; band++) sums[band] += weight * decibels[band];
        weights += weight;
    }

    /** The transform is linear, so the mean's is the mean of the frames'. */
    @Override
    public void report(ObjDoubleConsumer<String> out) {
        spectra.finish();
        for (int n = 0; n < COLUMNS.size(); n++) {
            double sum = 0;
            for (int band = 0; band < BANDS; band++) {
                sum += sums[band] * StrictMath.cos(Math.PI * n * (band + 0.5) / BANDS);
            }
            out.accept(COLUMNS.get(n), sum / weights * Math.sqrt((n == 0 ? 1.0 : 2.0) / BANDS));
        }
    }
}
