package twiddle.bench;

import twiddle.render.AudioSink;

/** Times a render from its first block to the end, which leaves out the loading of plugins as the baselines do. */
class Stopwatch implements AudioSink {
    private long began;

    @Override
    public void begin(int sampleRate, int channels) {
        began = System.nanoTime();
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {}

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
