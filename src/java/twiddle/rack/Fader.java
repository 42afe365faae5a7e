package twiddle.rack;

import java.util.List;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.jvm.ProcessorType;

/**
 * A track's gain, pan, mute and solo, or the gain alone of a send. At its defaults it changes no sample. Pan is a
 * balance: it turns the far side down along a quarter of a cosine. A change starts on its own frame and is spread over
 * a few milliseconds, so that it does not click.
 */
final class Fader implements AudioProcessor {
    static final ProcessorType TRACK = ProcessorType.of("Track", () -> new Fader(true));
    static final ProcessorType SEND = ProcessorType.of("Send", () -> new Fader(false));

    // The IDs of the parameters, which are also their places in the pack.
    private static final int GAIN = 0;
    private static final int PAN = 1;
    private static final int MUTE = 2;
    static final int SOLO = 3;

    /** The lowest gain stands for none at all. */
    private static final int OFF_DB = -96;

    private static final int MAX_DB = 24;
    private static final double RAMP_SECONDS = 0.003;

    private final boolean track;
    private final double[] gains = new double[2];
    private final double[] targets = new double[2];
    private int rampFrames;
    private int left;
    private boolean started;
    private boolean silenced;
    private double lastDb = Double.NaN;
    private double level;

    private Fader(boolean track) {
        this.track = track;
    }

    @Override
    public Object pack() {
        List<Object> params = List.of(
                param(GAIN, "Gain", "dB", List.of(new Key("linear"), OFF_DB, MAX_DB), 0),
                param(PAN, "Pan", "", List.of(new Key("linear"), -1, 1), 0),
                param(MUTE, "Mute", "", List.of(new Key("toggle")), false),
                param(SOLO, "Solo", "", List.of(new Key("toggle")), false));
        return Plain.map(
                "name", new Key("fader"), "ids", List.of(GAIN, SOLO), "params", track ? params : params.subList(0, 1));
    }

    private static Object param(int id, String title, String units, Object map, Object byDefault) {
        return Plain.map("id", id, "title", title, "units", units, "map", map, "default", byDefault);
    }

    /**
     * Being silenced by another track's solo arrives as a MIDI controller, because it must not be saved as part of the
     * state.
     */
    @Override
    public boolean midiIn() {
        return track;
    }

    @Override
    public void setUp(double sampleRate, int maxFrames) {
        rampFrames = (int) Math.ceil(RAMP_SECONDS * sampleRate);
    }

    @Override
    public void process(AudioBlock block) {
        for (int i = 0; i < block.messages(); i++) silenced = block.data2(i) > 0;
        aim(block);
        int ramped = Math.min(left, block.frames());
        for (int channel = 0; channel < gains.length; channel++) {
            float[] in = block.input(channel);
            float[] out = block.output(channel);
            for (int i = 0; i < ramped; i++) {
                gains[channel] += (targets[channel] - gains[channel]) / (left - i);
                out[i] = in[i] * (float) gains[channel];
            }
            float steady = (float) targets[channel];
            for (int i = ramped; i < block.frames(); i++) out[i] = in[i] * steady;
        }
        left -= ramped;
    }

    private void aim(AudioBlock block) {
        double db = block.value(GAIN);
        if (db != lastDb) level = db <= OFF_DB ? 0 : Math.pow(10, db / 20);
        lastDb = db;
        double pan = track ? block.value(PAN) : 0;
        double gain = silenced || (track && block.value(MUTE) > 0) ? 0 : level;
        for (int channel = 0; channel < targets.length; channel++) {
            double away = channel == 0 ? pan : -pan;
            double target = away <= 0 ? gain : gain * Math.sin((1 - away) * Math.PI / 2);
            if (target != targets[channel] && started) left = rampFrames;
            if (!started) gains[channel] = target;
            targets[channel] = target;
        }
        started = true;
    }
}
