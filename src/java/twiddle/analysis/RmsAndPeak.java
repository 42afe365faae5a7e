package twiddle.analysis;

import twiddle.ffm.Samples;

/**
 * RMS and peak. The squares are summed in lanes, as vector code needs, which are only added up at the end. A frame's
 * lane follows from its position, whatever the blocks.
 */
final class RmsAndPeak implements SoundSink {
    private static final int LANES = 512;

    private double[][] energy = {};
    private float peak;
    private long frames;

    @Override
    public void begin(int sampleRate, int channels) {
        energy = new double[channels][LANES];
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        for (int c = 0; c < energy.length; c++) {
            Samples channel = new Samples(samples[c]);
            channel.addSquares(offset, count, energy[c], (int) (frames % LANES));
            peak = Math.max(peak, channel.peak(offset, count));
        }
        frames += count;
    }

    long frames() {
        return frames;
    }

    double peak() {
        return peak;
    }

    double rms() {
        double total = 0;
        for (double[] channel : energy) for (double lane : channel) total += lane;
        return Math.sqrt(total / Math.max(1, frames * energy.length));
    }
}
