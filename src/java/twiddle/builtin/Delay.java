package twiddle.builtin;

import twiddle.base.Limit;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;

/** A stereo delay whose time is a note value. A change of time or tempo crossfades, and so neither clicks nor bends the pitch. */
final class Delay implements AudioProcessor {
    @Limit("Seconds between the echoes of Twiddle Delay")
    static final int MAX_SECONDS = 4;

    private static final int TIME = 0;
    private static final int FEEDBACK = 1;
    private static final int MIX = 2;
    private static final int TONE = 3;
    private static final int PING_PONG = 4;
    private static final double CROSSFADE_SECONDS = 0.03;

    private final double[] filtered = new double[2];
    private final double[] heard = new double[2];
    private EchoLine[] lines = {};
    private Glide mix = new Glide(1);
    private Glide feedback = new Glide(1);
    private Glide crossing = new Glide(1);
    private int frames;
    private int earlierFrames;
    private double earlierShare;

    @Override
    public Object pack() {
        return """
                {:name :delay
                 :params [{:id 0 :title "Time" :map [:log 0.0078125 1] :default 0.1875 :format "%.4f"}
                          {:title "Feedback" :units "%" :map [:linear 0 0.95] :default 0.4}
                          {:title "Mix" :units "%" :default 0.3}
                          {:title "Tone" :units "Hz" :map [:log 200 20000] :default 5000}
                          {:title "Ping Pong" :map [:toggle]}]}""";
    }

    @Override
    public void setUp(double rate, int maxFrames) {
        lines = new EchoLine[] {new EchoLine(MAX_SECONDS * rate), new EchoLine(MAX_SECONDS * rate)};
        mix = new Glide(rate);
        feedback = new Glide(rate);
        crossing = new Glide(rate);
    }

    @Override
    public void process(AudioBlock block) {
        double rate = block.sampleRate();
        double seconds = Math.min(block.value(TIME) * 4 * 60 / block.tempo(), MAX_SECONDS);
        int wanted = (int) Math.max(1, Math.round(seconds * rate));
        double tone = EchoLine.coefficient(block.value(TONE), rate);
        if (frames == 0) frames = wanted;
        for (int i = 0; i < block.frames(); i++) {
            if (wanted != frames && earlierShare == 0) {
                earlierFrames = frames;
                frames = wanted;
                earlierShare = 1;
            }
            for (int side = 0; side < 2; side++) {
                double now = lines[side].read(frames);
                heard[side] = earlierShare == 0 ? now : now + (lines[side].read(earlierFrames) - now) * earlierShare;
                filtered[side] = EchoLine.flushed(filtered[side] + (heard[side] - filtered[side]) * tone);
            }
            if (earlierShare > 0) earlierShare = Math.max(0, earlierShare - 1 / (CROSSFADE_SECONDS * rate));
            next(block, i);
        }
    }

    private void next(AudioBlock block, int i) {
        double wet = mix.towards(block.value(MIX));
        double back = feedback.towards(block.value(FEEDBACK));
        double cross = crossing.towards(block.value(PING_PONG));
        double middle = (block.input(0)[i] + block.input(1)[i]) / 2.0;
        for (int side = 0; side < 2; side++) {
            double dry = block.input(side)[i];
            double straight = dry + back * filtered[side];
            double bouncing = (side == 0 ? middle : 0) + back * filtered[1 - side];
            lines[side].write(straight + (bouncing - straight) * cross);
            block.output(side)[i] = (float) (dry + (heard[side] - dry) * wet);
        }
    }
}
