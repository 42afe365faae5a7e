package twiddle.engine;

import twiddle.processor.Block;

/** For a plugin with no bypass of its own: a crossfade to its input, delayed by its latency so that both line up. */
public final class BypassCrossfade {
    private final DelayLine[] dry;
    private volatile int fade = 1;
    private volatile boolean on;
    private int unfilled;
    private double mix;

    /** With {@code alreadyOn} it starts fully bypassed, as it must where there is nothing to fade from. */
    public BypassCrossfade(int inputChannels, int latency, int maxFrames, boolean alreadyOn) {
        dry = new DelayLine[inputChannels];
        for (int i = 0; i < dry.length; i++) dry[i] = new DelayLine(latency, maxFrames);
        on = alreadyOn;
        mix = alreadyOn ? 1 : 0;
        unfilled = alreadyOn ? 0 : latency;
    }

    public void set(boolean bypassed, int fadeFrames) {
        fade = fadeFrames;
        on = bypassed;
    }

    /** Audio thread. */
    public void apply(Block block) {
        if (block.outputs.length == 0) return;
        double step = (on ? 1.0 : -1.0) / fade;
        int waiting = Math.min(unfilled, block.frames);
        double from = mix;
        float[][] outputs = block.outputs[0];
        float[] delayed = null;
        for (int c = 0; c < outputs.length; c++) {
            if (c < dry.length) delayed = dry[c].push(block.inputs[0][c], block.frames);
            else if (dry.length > 1) delayed = null;
            mix = from;
            for (int i = waiting; i < block.frames && (mix > 0 || step > 0); i++) {
                mix = Math.max(0, Math.min(1, mix + step));
                outputs[c][i] = (float) ((1 - mix) * outputs[c][i] + (delayed == null ? 0 : mix * delayed[i]));
            }
        }
        unfilled -= waiting;
    }
}
