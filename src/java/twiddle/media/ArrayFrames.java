package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;

/** Samples in memory, an array for each channel. */
final class ArrayFrames implements Frames {
    private final float[][] samples;
    private final int rate;
    private int position;

    ArrayFrames(float[][] samples, int rate) {
        this.samples = samples;
        this.rate = rate;
    }

    @Override
    public int sampleRate() {
        return rate;
    }

    @Override
    public int channels() {
        return samples.length;
    }

    @Override
    public long length() {
        return samples[0].length;
    }

    @Override
    public void read(MemorySegment into, int count) {
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < count; i++)
                into.setAtIndex(JAVA_FLOAT, (long) i * samples.length + channel, samples[channel][position + i]);
        }
        position += count;
    }

    @Override
    public void close() {}
}
