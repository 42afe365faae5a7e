package twiddle.analysis;

import java.util.Arrays;

/** A sound's long-term level in half-octave bands, by which two performances of the same notes can be told from two sounds. */
public final class BandLevels {
    private static final double FLOOR_DB = 50;

    private final double[] power = new double[2 * Integer.numberOfTrailingZeros(Spectra.SIZE)];

    public BandLevels(float[][] sound) {
        Spectra spectra = new Spectra(sound.length, bins -> {
            for (int bin = 1; bin < bins.length; bin++) power[(int) (2 * Math.log(bin) / Math.log(2))] += bins[bin];
        });
        spectra.write(sound, 0, sound[0].length);
        spectra.finish();
    }

    /** The RMS difference of the bands in dB. What lies 50 dB under the loudest band does not count. */
    public double distanceTo(BandLevels other) {
        double loudest = Math.max(
                Arrays.stream(power).max().orElse(0),
                Arrays.stream(other.power).max().orElse(0));
        double floor = Math.max(loudest * Math.pow(10, -FLOOR_DB / 10), 1e-10);
        double sum = 0;
        for (int band = 0; band < power.length; band++) {
            sum += Math.pow(10 * Math.log10((power[band] + floor) / (other.power[band] + floor)), 2);
        }
        return Math.sqrt(sum / power.length);
    }
}
