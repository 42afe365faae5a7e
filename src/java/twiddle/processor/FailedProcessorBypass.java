package twiddle.processor;

/** Stands in for a processor that failed: passes its input on, as late as the mixer expects it. Audio thread. */
public final class FailedProcessorBypass {
    private final float[][] delays;
    private final boolean passesMidi;
    private int cursor;

    public FailedProcessorBypass(Layout layout) {
        delays = new float[layout.mainInputs() == 0 ? 0 : layout.mainOutputs()][layout.latency() + 1];
        passesMidi = layout.eventInput() && layout.eventOutput();
    }

    public void passAudio(Block block) {
        block.silence();
        int at = cursor;
        for (int channel = 0; channel < delays.length; channel++) {
            float[] in = block.inputs[0][channel % block.inputs[0].length];
            float[] out = block.outputs[0][channel];
            float[] delay = delays[channel];
            at = cursor;
            for (int i = block.offset; i < block.offset + block.frames; i++) {
                delay[at] = in[i];
                at = at + 1 == delay.length ? 0 : at + 1;
                out[i] = delay[at];
            }
        }
        cursor = at;
    }

    /** For a block that the processor did play: keeps the input, so that a failure after it leaves no gap. */
    public void keepInput(Block block) {
        if (delays.length == 0 || delays[0].length == 1) return;
        int length = delays[0].length;
        for (int channel = 0; channel < delays.length; channel++) {
            float[] in = block.inputs[0][channel % block.inputs[0].length];
            for (int done = 0, run; done < block.frames; done += run) {
                int at = (cursor + done) % length;
                run = Math.min(block.frames - done, length - at);
                System.arraycopy(in, block.offset + done, delays[channel], at, run);
            }
        }
        cursor = (cursor + block.frames) % length;
    }

    public void passMidi(Block block) {
        for (int i = 0; passesMidi && i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind != Event.PARAM) block.emitted.add().copy(event).offset = 0;
        }
    }
}
