package twiddle.analysis;

import java.util.Arrays;
import java.util.function.Consumer;

/** Cuts a sound into frames that overlap by half. The end is not padded, since a cut there would sound as a click. */
final class Framer implements SoundSink {
    private final float[][] frame;
    private final int size;
    private final Consumer<float[][]> out;
    private int filled;
    private boolean gaveOne;

    /** The first frame starts with {@code lead} zeros. */
    Framer(int channels, int size, int lead, Consumer<float[][]> out) {
        frame = new float[channels][size];
        this.size = size;
        this.out = out;
        filled = lead;
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        for (int at = offset, end = offset + frames; at < end; ) {
            int count = Math.min(end - at, size - filled);
            for (int c = 0; c < frame.length; c++) System.arraycopy(samples[c], at, frame[c], filled, count);
            at += count;
            filled += count;
            if (filled < size) continue;
            out.accept(frame);
            gaveOne = true;
            filled = size / 2;
            for (float[] channel : frame) System.arraycopy(channel, filled, channel, 0, filled);
        }
    }

    /** A sound too short for one frame is padded to one. */
    void finish() {
        if (gaveOne) return;
        for (float[] channel : frame) Arrays.fill(channel, filled, size, 0);
        out.accept(frame);
    }
}
