package twiddle.synth;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import twiddle.base.Bundled;
import twiddle.param.ParamInfo;
import twiddle.param.Values;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.vst3.Vst3;

/** Plays Twiddle Synth through the VST3 host, and keeps the left channel. */
final class Player implements AutoCloseable {
    static final int RATE = 48_000;
    private static final int MAX_BLOCK = 512;

    final Plugin plugin = Vst3.load(Vst3.classes(Bundled.synth()).getFirst());
    private final Values values = new Values(plugin.parameters(), plugin.conversions());
    private final Processor processor = plugin.activate(Setup.of(RATE, MAX_BLOCK, true));
    private final Block block = new Block(plugin.layout(), MAX_BLOCK);
    private float[] heard = {};
    private int blockSize = MAX_BLOCK;

    static float[] record(Consumer<Player> performance) {
        try (Player player = new Player()) {
            performance.accept(player);
            return player.heard;
        }
    }

    Player inBlocksOf(int frames) {
        blockSize = frames;
        return this;
    }

    Player set(Object name, Object value) {
        ParamInfo p = plugin.parameters().find(name, "the synth");
        plugin.set(Changes.of(Map.of(p.id(), values.normalize(p, value))));
        return this;
    }

    /** Oscillator A alone, at a steady level, with the filter wide open. */
    Player plain(String wave) {
        set("osc-a-wave", wave).set("osc-b-level", 0).set("sustain", 100);
        return set("cutoff", 20_000).set("resonance", 0).set("filter-env", 0).set("key-track", 0);
    }

    Player on(int key, double velocity) {
        block.events.add().set(Event.NOTE_ON, 0, key, velocity);
        return this;
    }

    Player off(int key) {
        block.events.add().set(Event.NOTE_OFF, 0, key, 0);
        return this;
    }

    Player control(int number, double value) {
        block.events.add().set(Event.CONTROL, 0, number, value);
        return this;
    }

    Player run(int millis) {
        int done = heard.length;
        heard = Arrays.copyOf(heard, done + millis * RATE / 1000);
        for (; done < heard.length; done += block.frames) {
            block.frames = Math.min(blockSize, heard.length - done);
            processor.process(block);
            block.events.clear();
            System.arraycopy(block.outputs[0][0], 0, heard, done, block.frames);
        }
        return this;
    }

    @Override
    public void close() {
        plugin.close();
    }
}
