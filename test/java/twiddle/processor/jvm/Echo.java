package twiddle.processor.jvm;

import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;

/** A processor as a user would write one: mono, a millisecond late, with a sidechain and a polarity as its own state. */
public class Echo implements AudioProcessor {
    private float[] line = {};
    private int cursor;
    private byte polarity = 1;

    @Override
    public Object pack() {
        return "{:params [{:id 5 :key :gain :title \"Echo Gain\" :map [:linear 0 4] :default 1}]}";
    }

    @Override
    public int[] inputs() {
        return new int[] {1, 1};
    }

    @Override
    public int[] outputs() {
        return new int[] {1};
    }

    @Override
    public void setUp(double sampleRate, int maxFrames) {
        line = new float[(int) (sampleRate / 1000)];
    }

    @Override
    public void process(AudioBlock block) {
        float gain = polarity * (float) block.value("gain");
        for (int i = 0; i < block.frames(); i++) {
            block.output(0)[i] = gain * line[cursor];
            line[cursor] = block.input(0)[i] + block.input(1, 0)[i];
            cursor = (cursor + 1) % line.length;
        }
    }

    @Override
    public int latency() {
        return line.length;
    }

    @Override
    public byte[] saveState() {
        return new byte[] {polarity};
    }

    @Override
    public void loadState(byte[] state) {
        if (Math.abs(state[0]) != 1) throw new IllegalArgumentException("no polarity");
        polarity = state[0];
    }
}
