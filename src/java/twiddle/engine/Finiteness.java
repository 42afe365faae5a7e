package twiddle.engine;

import java.util.Arrays;

/**
 * Finds NaN and infinity in sound. Anything finite times zero is zero, and the JIT compiler makes vector code of that,
 * as it does not of a test. One thread at a time.
 */
final class Finiteness {
    private final float[] sums;
    private final float[] zeros;

    Finiteness(int maxFrames) {
        sums = new float[maxFrames];
        zeros = new float[maxFrames];
    }

    /** All the frames, if they are sound. */
    int framesBeforeFault(float[][][] buses, int frames) {
        if (buses.length == 0) return frames;
        for (float[][] bus : buses) {
            for (float[] channel : bus) add(channel, sums, frames);
        }
        int fault = Arrays.mismatch(sums, 0, frames, zeros, 0, frames);
        if (fault < 0) return frames;
        Arrays.fill(sums, 0f);
        return fault;
    }

    private static void add(float[] samples, float[] sums, int frames) {
        for (int i = 0; i < frames; i++) sums[i] += samples[i] * 0f;
    }
}
