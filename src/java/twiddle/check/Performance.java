package twiddle.check;

import java.util.List;
import java.util.function.DoubleSupplier;
import twiddle.analysis.BandLevels;

/** The sound of one playing of the {@link TestPiece}. */
@SuppressWarnings("ArrayRecordComponent")
record Performance(float[][] samples, List<String> warnings) {
    /** Two playings that are nearer than this, in dB, are the same sound. */
    private static final double ALIKE_DB = 1.5;
    /** And so are two that differ by no more than this many times as much as the plugin differs from itself. */
    private static final double TIMES_OWN_VARIATION = 2;

    private static final double SAME_SAMPLE = 1e-4;

    double peak() {
        double peak = 0;
        for (float[] channel : samples) {
            for (float sample : channel) peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    boolean hasSamplesOf(Performance other) {
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < samples[channel].length; i++) {
                if (Math.abs(samples[channel][i] - other.samples[channel][i]) > SAME_SAMPLE) return false;
            }
        }
        return true;
    }

    double decibelsFrom(Performance other) {
        return new BandLevels(samples).distanceTo(new BandLevels(other.samples));
    }

    /** {@code ownVariation} is asked only if they differ, since it takes several renders. */
    boolean soundsLike(Performance other, DoubleSupplier ownVariation) {
        double distance = decibelsFrom(other);
        return distance <= ALIKE_DB || distance <= ALIKE_DB + TIMES_OWN_VARIATION * ownVariation.getAsDouble();
    }
}
