package twiddle.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The lowest and highest sample in each slice of a sound of any length. The slices widen as it goes on. */
public final class WaveformOutline implements SoundSink {
    private static final int SLICES = 4096;

    private float[][] lows = {};
    private float[][] highs = {};
    private int sampleRate;
    private long width = 1;
    private long frames;

    @Override
    public void begin(int rate, int channels) {
        sampleRate = rate;
        lows = new float[channels][SLICES];
        highs = new float[channels][SLICES];
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        for (int at = offset, end = offset + count; at < end; ) {
            if (frames == width * SLICES) widen();
            int slice = (int) (frames / width);
            int taken = (int) Math.min(end - at, width - frames % width);
            boolean fresh = frames % width == 0;
            for (int c = 0; c < lows.length; c++) {
                float low = fresh ? Float.MAX_VALUE : lows[c][slice];
                float high = fresh ? -Float.MAX_VALUE : highs[c][slice];
                for (int i = at; i < at + taken; i++) {
                    float sample = samples[c][i];
                    if (sample < low) low = sample;
                    if (sample > high) high = sample;
                }
                lows[c][slice] = low;
                highs[c][slice] = high;
            }
            at += taken;
            frames += taken;
        }
    }

    private void widen() {
        for (int c = 0; c < lows.length; c++) {
            for (int i = 0; i < SLICES / 2; i++) {
                lows[c][i] = Math.min(lows[c][2 * i], lows[c][2 * i + 1]);
                highs[c][i] = Math.max(highs[c][2 * i], highs[c][2 * i + 1]);
            }
        }
        width *= 2;
    }

    int channels() {
        return lows.length;
    }

    /** The times, in seconds, of the points of {@link #trace}. */
    double[] times() {
        double[] times = new double[2 * (int) Math.ceilDiv(frames, width)];
        Arrays.setAll(times, i -> (double) ((i >> 1) * width) / sampleRate);
        return times;
    }

    /** Each slice's low and then its high, so that a line through them fills the shape. */
    double[] trace(int channel) {
        return IntStream.range(0, times().length)
                .mapToDouble(i -> (i % 2 == 0 ? lows : highs)[channel][i / 2])
                .map(sample -> Math.abs(sample) < Float.MAX_VALUE ? sample : 0)
                .toArray();
    }
}
