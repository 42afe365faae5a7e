package twiddle.analysis;

import java.util.Arrays;

/** Keeps the start of a sound in memory, up to a number of samples. */
public final class Clip implements SoundSink, RepeatableSound {
    private final int maxSamples;
    private float[][] kept = {};
    private int sampleRate;
    private int frames;
    private boolean whole = true;

    /** {@code maxSamples} is over all channels. */
    public Clip(int maxSamples) {
        this.maxSamples = maxSamples;
    }

    @Override
    public void begin(int rate, int channels) {
        sampleRate = rate;
        kept = new float[channels][0];
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        int most = maxSamples / kept.length;
        int taken = Math.min(count, most - frames);
        whole &= taken == count;
        for (int c = 0; c < kept.length; c++) {
            if (frames + taken > kept[c].length) kept[c] = Arrays.copyOf(kept[c], Math.min(most, 2 * (frames + taken)));
            System.arraycopy(samples[c], offset, kept[c], frames, taken);
        }
        frames += taken;
    }

    @Override
    public void play(SoundSink sink) {
        sink.begin(sampleRate, kept.length);
        sink.write(kept, 0, frames);
    }

    /** Whether nothing had to be left out. */
    public boolean isWhole() {
        return whole;
    }

    public int sampleRate() {
        return sampleRate;
    }

    public int frames() {
        return frames;
    }

    /** A copy, by channel. */
    public float[][] samples() {
        return Arrays.stream(kept)
                .map(channel -> Arrays.copyOf(channel, frames))
                .toArray(float[][]::new);
    }
}
