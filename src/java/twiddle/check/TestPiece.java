package twiddle.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import twiddle.analysis.Clip;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.media.AudioWriter;
import twiddle.processor.PluginInfo;
import twiddle.render.AudioSink;
import twiddle.render.Rendered;
import twiddle.session.Session;
import twiddle.set.Keys;

/** One bar for a plugin to play: notes if it takes them, and a sound if it is an effect. */
final class TestPiece {
    static final Key KEY = new Key("checked");
    static final int RATE = 48_000;
    static final int BLOCK = 512;
    /** One bar at the default tempo. */
    static final int FRAMES = 2 * RATE;

    static final String NOTES = "c2 g3 [c4,e4] c5";

    private final PluginInfo plugin;
    private final Path folder;
    private final Runnable pulse;
    private final float[][] input = new float[2][FRAMES];
    private final Path inputFile;

    /** {@code pulse} is a sign of life. */
    TestPiece(PluginInfo plugin, Path folder, Runnable pulse) {
        this.plugin = plugin;
        this.folder = folder;
        this.pulse = pulse;
        Random random = new Random(1);
        for (int i = 0; i < FRAMES; i++) {
            double level = 0.3 * Math.exp(-4.0 * (i % (RATE / 2)) / RATE);
            for (float[] channel : input)
                channel[i] = (float) (level * (Math.sin(2 * Math.PI * 220 * i / RATE) + random.nextDouble() - 0.5));
        }
        inputFile = folder.resolve("input.wav");
        try (AudioWriter writer = AudioWriter.create(inputFile, RATE, input.length, Optional.of(32))) {
            writer.write(input, 0, FRAMES);
            writer.commit();
        }
    }

    PluginInfo plugin() {
        return plugin;
    }

    /** The name of a scratch file. */
    String file(String name) {
        return folder.resolve(name).toString();
    }

    void pulse() {
        pulse.run();
    }

    float input(int channel, long frame) {
        return frame >= 0 && frame < FRAMES ? input[channel][(int) frame] : 0;
    }

    /** Loads the plugin into a session, on a track of its own. */
    void load(Session session, Key key) {
        session.plugins().load(key, plugin.path(), Plain.map("class", plugin.classId()));
        session.mixer().track(key, plugin.instrument() ? List.of(key) : List.of(Keys.INPUT, key));
        session.mixer().limiter(false);
    }

    /** Renders a session's set, which plays the notes, after some seconds of silence. */
    Performance render(Session session, double preRoll) {
        Clip clip = new Clip(Integer.MAX_VALUE);
        Object job = Plain.map("bars", 1, "input", inputFile, "block", BLOCK, "pre-roll", preRoll);
        Rendered rendered = session.render(job, new AudioSink() {
            @Override
            public void begin(int rate, int channels) {
                clip.begin(rate, channels);
            }

            @Override
            public void working() {
                pulse.run();
            }

            @Override
            public void write(float[][] samples, int offset, int frames) {
                clip.write(samples, offset, frames);
            }
        });
        return new Performance(clip.samples(), rendered.warnings());
    }
}
