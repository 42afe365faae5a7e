package twiddle.builtin;

import java.util.Arrays;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;

/**
 * A feedback delay network: eight lines, mixed by a Hadamard matrix, behind a pre-delay and allpass diffusers. The lines'
 * lengths waver a little, which keeps the tail from ringing.
 */
final class Reverb implements AudioProcessor {
    private static final int DECAY = 0;
    private static final int MIX = 1;
    private static final int TONE = 2;
    private static final int PRE_DELAY = 3;

    /** In seconds, with no simple ratios between them. */
    private static final double[] LENGTHS = {0.0313, 0.0379, 0.0431, 0.0503, 0.0587, 0.0661, 0.0743, 0.0839};

    private static final double[] DIFFUSERS = {0.0043, 0.0049, 0.0071, 0.0067, 0.0109, 0.0127, 0.0031, 0.0029};
    private static final int LINES = 8;
    private static final double DIFFUSION = 0.65;
    private static final double WAVER_SECONDS = 0.00025;
    private static final double LONGEST_PRE_DELAY = 0.25;
    private static final double LOW_CUT_HERTZ = 90;
    private static final double WET_GAIN = 0.45;

    private final EchoLine[] lines = new EchoLine[LINES];
    private final EchoLine[] diffusers = new EchoLine[LINES];
    private final EchoLine[] early = new EchoLine[2];
    private final double[] gains = new double[LINES];
    private final double[] filtered = new double[LINES];
    private final double[] phases = new double[LINES];
    private final double[] mixed = new double[LINES];
    private final double[] lows = new double[2];
    private final double[] fed = new double[2];
    private Glide mix = new Glide(1);
    private Glide preDelay = new Glide(1);
    private double rate;
    private double lowCut;
    private double decay;

    @Override
    public Object pack() {
        return """
                {:name :reverb
                 :params [{:id 0 :title "Decay" :units "s" :map [:log 0.2 20] :default 2.2}
                          {:title "Mix" :units "%" :default 0.25}
                          {:title "Tone" :units "Hz" :map [:log 500 20000] :default 7000}
                          {:title "Pre Delay" :units "ms" :map [:linear 0 250] :default 15}]}""";
    }

    @Override
    public void setUp(double sampleRate, int maxFrames) {
        rate = sampleRate;
        for (int n = 0; n < LINES; n++) {
            lines[n] = new EchoLine((LENGTHS[n] + WAVER_SECONDS) * rate + 1);
            diffusers[n] = new EchoLine(DIFFUSERS[n] * rate + 1);
            phases[n] = (double) n / LINES;
        }
        Arrays.setAll(early, _ -> new EchoLine(LONGEST_PRE_DELAY * rate + 1));
        mix = new Glide(rate);
        preDelay = new Glide(rate);
        lowCut = EchoLine.coefficient(LOW_CUT_HERTZ, rate);
    }

    @Override
    public void process(AudioBlock block) {
        if (block.value(DECAY) != decay) {
            decay = block.value(DECAY);
            // The decay is the time to fall by 60 dB. The root keeps the matrix from adding energy.
            for (int n = 0; n < LINES; n++) gains[n] = Math.pow(10, -3 * LENGTHS[n] / decay) / Math.sqrt(LINES);
        }
        double tone = EchoLine.coefficient(block.value(TONE), rate);
        for (int i = 0; i < block.frames(); i++) {
            double late = 1 + preDelay.towards(block.value(PRE_DELAY)) / 1000 * rate;
            for (int side = 0; side < 2; side++) fed[side] = diffused(side, block.input(side)[i], late);
            circulate(tone);
            double wet = mix.towards(block.value(MIX));
            for (int side = 0; side < 2; side++) {
                double tail =
                        WET_GAIN * (filtered[side] - filtered[side + 2] + filtered[side + 4] - filtered[side + 6]);
                double dry = block.input(side)[i];
                block.output(side)[i] = (float) (dry + (tail - dry) * wet);
            }
        }
    }

    private double diffused(int side, double input, double late) {
        lows[side] = EchoLine.flushed(lows[side] + (input - lows[side]) * lowCut);
        early[side].write(input - lows[side]);
        double sample = early[side].readBetween(late);
        for (int n = side; n < LINES; n += 2) {
            double delayed = diffusers[n].read(1 + (int) (DIFFUSERS[n] * rate));
            double stored = sample + DIFFUSION * delayed;
            diffusers[n].write(stored);
            sample = delayed - DIFFUSION * stored;
        }
        return sample;
    }

    private void circulate(double tone) {
        for (int n = 0; n < LINES; n++) {
            phases[n] += (0.31 + 0.11 * n) / rate;
            if (phases[n] >= 1) phases[n]--;
            double triangle = Math.abs(2 * phases[n] - 1);
            double waver = triangle * triangle * (3 - 2 * triangle);
            double delayed = lines[n].readBetween(1 + (LENGTHS[n] + WAVER_SECONDS * waver) * rate);
            filtered[n] = EchoLine.flushed(filtered[n] + (delayed - filtered[n]) * tone);
            mixed[n] = filtered[n] * gains[n];
        }
        for (int half = 1; half < LINES; half *= 2) {
            for (int n = 0; n < LINES; n++) {
                if ((n & half) != 0) continue;
                double sum = mixed[n] + mixed[n + half];
                mixed[n + half] = mixed[n] - mixed[n + half];
                mixed[n] = sum;
            }
        }
        for (int n = 0; n < LINES; n++) lines[n].write(mixed[n] + fed[n % 2] * (n % 3 == 0 ? -0.5 : 0.5));
    }
}
