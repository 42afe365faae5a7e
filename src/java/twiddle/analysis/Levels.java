package twiddle.analysis;

/**
 * RMS and peak. Every render pays for these, and the JIT vectorizes neither a sum nor a maximum, so they are kept in
 * lanes that are only reduced at the end. A frame's lane follows from its position, whatever the blocks.
 */
final class Levels implements Sink {
    private static final int LANES = 512;

    private double[][] energy = {};
    private final float[] peaks = new float[LANES];
    private final float[] lined = new float[LANES];
    private long frames;

    @Override
    public void begin(int sampleRate, int channels) {
        energy = new double[channels][LANES];
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        for (int at = offset, end = offset + count; at < end; ) {
            int lane = (int) (frames % LANES);
            int taken = Math.min(end - at, LANES - lane);
            for (int c = 0; c < energy.length; c++) {
                // Arrays at different offsets might overlap, for all the JIT knows.
                System.arraycopy(samples[c], at, lined, lane, taken);
                add(lined, energy[c], peaks, lane, lane + taken);
            }
            at += taken;
            frames += taken;
        }
    }

    private static void add(float[] samples, double[] energy, float[] peaks, int from, int to) {
        for (int i = from; i < to; i++) energy[i] += (double) samples[i] * samples[i];
        for (int i = from; i < to; i++) peaks[i] = Math.max(peaks[i], Math.abs(samples[i]));
    }

    long frames() {
        return frames;
    }

    double peak() {
        float peak = 0;
        for (float lane : peaks) peak = Math.max(peak, lane);
        return peak;
    }

    double rms() {
        double total = 0;
        for (double[] channel : energy) for (double lane : channel) total += lane;
        return Math.sqrt(total / Math.max(1, frames * energy.length));
    }
}
