package twiddle.render;

import twiddle.base.Limit;

/**
 * Passes on what follows the end of the music, until it has died away. Many plugins declare no tail and have one, so
 * it listens: quiet is held back, and dropped if it lasts.
 */
final class AutoTail implements AudioSink {
    @Limit("Seconds of tail that :tail :auto renders; a longer one is cut, with a warning")
    static final int MAX_SECONDS = 60;

    /** Longer than the gap between a delay's echoes, usually. */
    private static final int QUIET_SECONDS = 4;

    /** -100 dB. */
    private static final float QUIET = 1e-5f;

    private final AudioSink out;
    private final long declared;
    private final long cap;
    private final float[][] held;
    private int quiet;
    private long seen;

    /** At least {@code declared} frames are kept, however quiet. */
    AutoTail(AudioSink out, long declared, int rate, int channels) {
        this.out = out;
        cap = (long) MAX_SECONDS * rate;
        this.declared = Math.min(declared, cap);
        held = new float[channels][QUIET_SECONDS * rate];
    }

    boolean isOver() {
        return seen == cap || quiet == held[0].length;
    }

    /** Whether the cap ended it while it still sounded. */
    boolean wasCut() {
        return seen == cap && quiet < held[0].length && (declared < cap || isLoud(held, quiet - 1));
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        for (int i = offset; i < offset + frames && !isOver(); i++) {
            boolean keep = isLoud(samples, i) || seen < declared;
            for (int c = 0; c < held.length; c++) held[c][quiet] = samples[c][i];
            seen++;
            quiet++;
            if (keep) {
                out.write(held, 0, quiet);
                quiet = 0;
            }
        }
    }

    private static boolean isLoud(float[][] samples, int frame) {
        for (float[] channel : samples) if (Math.abs(channel[Math.max(frame, 0)]) > QUIET) return true;
        return false;
    }
}
