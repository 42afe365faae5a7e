package twiddle.engine;

/** Delays one channel by a fixed number of frames. */
final class DelayLine {
    private final float[] ring;
    private final float[] out;
    private int at;

    DelayLine(int delay, int maxFrames) {
        ring = new float[delay];
        out = new float[delay == 0 ? 0 : maxFrames];
    }

    /** The delayed block, good until the next call. */
    float[] push(float[] in, int frames) {
        if (ring.length == 0) return in;
        for (int done = 0; done < frames; ) {
            int run = Math.min(frames - done, ring.length - at);
            System.arraycopy(ring, at, out, done, run);
            System.arraycopy(in, done, ring, at, run);
            at = (at + run) % ring.length;
            done += run;
        }
        return out;
    }
}
