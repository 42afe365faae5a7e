package twiddle.live;

/**
 * Keeps live output within full scale. It has no look-ahead, and so no latency: the gain drops at once, holds for
 * longer than a bass note's cycle, and returns to exactly 1, where it changes no sample.
 */
final class Limiter {
    private static final double HOLD_SECONDS = 0.05;
    private static final double RELEASE_SECONDS = 0.1;
    private static final double AS_GOOD_AS_ONE = 0.9999;

    private final int hold;
    private final double release;
    private double gain = 1;
    private int holding;

    Limiter(int rate) {
        hold = (int) (HOLD_SECONDS * rate);
        release = 1 / (RELEASE_SECONDS * rate);
    }

    void apply(float[] left, float[] right, int offset, int frames) {
        for (int i = offset; i < offset + frames; i++) {
            float peak = Math.max(Math.abs(left[i]), Math.abs(right[i]));
            if (gain == 1 && peak <= 1) continue;
            if (holding > 0) holding--;
            else gain = gain > AS_GOOD_AS_ONE ? 1 : gain + (1 - gain) * release;
            if (peak * gain > 1) {
                gain = 1.0 / peak;
                holding = hold;
            }
            // In mono, both are one array.
            float limited = (float) (right[i] * gain);
            left[i] = (float) (left[i] * gain);
            right[i] = limited;
        }
    }
}
