package twiddle.wrapper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import twiddle.catalog.Formats;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.processor.Transport;
import twiddle.testing.Eventually;

/** One plugin, played as a DAW plays it: by our own host, block by block, with events at their offsets. */
final class DawTrack implements AutoCloseable {
    final Plugin plugin;
    /** What the plugin has told the DAW. */
    final List<String> news = new CopyOnWriteArrayList<>();
    /** Each as "frame kind number value". */
    final List<String> emitted = new ArrayList<>();

    final Transport transport = new Transport();
    private Setup setup;
    private Processor processor;
    private Block block;
    private long played;

    /** The inputs get noise of this level, or with 0 silence. */
    float inputLevel;

    DawTrack(PluginInfo info) {
        plugin = Formats.loader(info).get();
        plugin.listen(new Plugin.Listener() {
            @Override
            public void edited(int id, double normalized) {
                news.add("edit " + id + " " + (float) normalized);
            }

            @Override
            public void touched(int id, boolean held) {
                news.add((held ? "hold " : "release ") + id);
            }
        });
    }

    DawTrack start(int rate, boolean offline) {
        return start(Setup.of(rate, 512, offline));
    }

    /** Also puts the transport back to a stop at the start. */
    DawTrack start(Setup next) {
        setup = next;
        processor = plugin.activate(setup);
        block = new Block(plugin.layout(), setup.maxBlock());
        transport.copy(new Transport());
        played = 0;

        emitted.clear();
        return this;
    }

    /** For the next block. */
    Event event(int offset, int kind, int number, double value) {
        Event event = block.events.add().set(kind, 0, number, value);
        event.offset = offset;
        return event;
    }

    void automate(int offset, int id, double value) {
        event(offset, Event.PARAM, 0, value).id = id;
    }

    void seek(double quarter) {
        transport.position = quarter;
        transport.frame = Math.round(quarter * 60 * setup.sampleRate() / transport.tempo);
    }

    /** The main output. The transport moves on if it is playing, and pays no heed to a loop. */
    float[][] play(int frames) {
        float[][] out = new float[block.outputs.length == 0 ? 0 : block.outputs[0].length][frames];
        for (int done = 0; done < frames; done += block.frames) {
            block.frames = Math.min(setup.maxBlock(), frames - done);
            playBlock();
            for (int c = 0; c < out.length; c++) System.arraycopy(block.outputs[0][c], 0, out[c], done, block.frames);
        }
        return out;
    }

    private void playBlock() {
        for (int bus = 0; bus < block.inputs.length; bus++) {
            for (float[] channel : block.inputs[bus]) {
                Random own = new Random(31 * played + bus);
                for (int i = 0; i < block.frames; i++)
                    channel[i] = inputLevel == 0 ? 0 : inputLevel * (own.nextFloat() - 0.5f);
            }
        }
        double bar = 4.0 * transport.numerator / transport.denominator;
        transport.barStart += Math.floor((transport.position - transport.barStart) / bar + 1e-9) * bar;
        transport.continuousFrame = played;
        block.transport.copy(transport);
        block.emitted.clear();
        processor.process(block);
        block.events.clear();
        for (int i = 0; i < block.emitted.size(); i++) {
            Event event = block.emitted.get(i);
            emitted.add((played + event.offset) + " " + event.kind + " " + event.number + " " + (float) event.value);
        }
        played += block.frames;
        if (!transport.playing) return;
        transport.frame += block.frames;
        transport.position += block.frames * transport.tempo / 60 / setup.sampleRate();
    }

    /** What the main input gets in the next block. */
    float[] nextInput(int frames) {
        Random own = new Random(31 * played);
        float[] input = new float[frames];
        for (int i = 0; i < frames; i++) input[i] = inputLevel * (own.nextFloat() - 0.5f);
        return input;
    }

    /** Plays until the left output ends on a value. */
    void playUntil(String what, double left) {
        Eventually.holds(what, () -> Math.abs(play(512)[0][511] - left) < 1e-6);
    }

    int id(String title) {
        return plugin.parameters().find(title, "the wrapper").id();
    }

    void awaitTitle(int id, String title) {
        Eventually.holds(
                "the title " + title,
                () -> plugin.parameters().byId(id).orElseThrow().title().equals(title));
    }

    byte[] state() {
        return plugin.save().component();
    }

    DawTrack open(byte[] state) {
        plugin.restore(new PluginState(state, new byte[0], Map.of()));
        return this;
    }

    @Override
    public void close() {
        plugin.close();
    }
}
