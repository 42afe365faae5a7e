package twiddle.engine;

/**
 * One cable as the audio thread sees it.
 *
 * @param fadeAt the age of the graph, in frames, at which the fade begins
 * @param direction 1 to fade in, -1 to fade out, 0 for no fade
 */
@SuppressWarnings("ArrayRecordComponent")
record AudioConnection(float[] source, DelayLine line, float gain, long fadeAt, int fadeFrames, int direction) {
    /** Whether the destination can read the source's buffer instead of a copy. */
    boolean isPlain() {
        return gain == 1 && direction == 0;
    }

    float[] read(int frames) {
        return line.push(source, frames);
    }

    void addTo(float[] sum, int frames, long age) {
        float[] in = read(frames);
        if (direction == 0) {
            for (int i = 0; i < frames; i++) sum[i] += gain * in[i];
            return;
        }
        for (int i = 0; i < frames; i++) {
            float x = Math.max(0f, Math.min(1f, (float) (age + i - fadeAt) / fadeFrames));
            float eased = x * x * (3 - 2 * x);
            sum[i] += gain * (direction > 0 ? eased : 1 - eased) * in[i];
        }
    }
}
