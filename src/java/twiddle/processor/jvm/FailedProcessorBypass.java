package twiddle.processor.jvm;

import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Layout;

/** Stands in for a processor that failed: passes its input on, as late as the mixer expects it. Audio thread. */
final class FailedProcessorBypass {
    private final float[][] delays;
    private final boolean passesMidi;
    private int cursor;

    FailedProcessorBypass(Layout layout) {
        delays = new float[layout.mainInputs() == 0 ? 0 : layout.mainOutputs()][layout.latency() + 1];
        passesMidi = layout.eventInput() && layout.eventOutput();
    }

    void passAudio(Block block) {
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

    void passMidi(Block block) {
        for (int i = 0; passesMidi && i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind != Event.PARAM) block.emitted.add().copy(event).offset = 0;
        }
    }
}
