package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.Fixtures;

/** A plugin with a block to run it on, and a record of what its listener heard. The test is the audio thread. */
public final class Rig implements AutoCloseable, Plugin.Listener {
    static final int FRAMES = 64;
    static final Setup LIVE = Setup.of(48000, FRAMES, false);
    static final Setup OFFLINE = Setup.of(48000, FRAMES, true);

    public final Plugin plugin;
    final List<String> heard = new CopyOnWriteArrayList<>();
    Processor processor;
    Block block;

    Rig(Plugin plugin) {
        this.plugin = plugin;
        plugin.listen(this);
    }

    static Rig live(String fixture, String className) {
        return new Rig(Fixtures.load(fixture, className)).activate(LIVE);
    }

    public static Rig puppet() {
        return live("puppet", "Puppet");
    }

    static Rig zam(String name) {
        return new Rig(Fixtures.load(Path.of("/usr/lib/vst3", name + ".vst3")));
    }

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .as("time past the cap on waiting")
                    .isNegative();
            LockSupport.parkNanos(1_000_000);
        }
    }

    Rig activate(Setup setup) {
        processor = plugin.activate(setup);
        block = new Block(plugin.layout(), setup.maxBlock());
        block.frames = setup.maxBlock();
        return this;
    }

    Event event(int kind, int channel, int number, double value) {
        return block.events.add().set(kind, channel, number, value);
    }

    public Rig run() {
        block.emitted.clear();
        processor.process(block);
        block.events.clear();
        return this;
    }

    /** The last sample of a channel of the first output. */
    public float out(int channel) {
        return block.outputs[0][channel][block.offset + block.frames - 1];
    }

    void feed(int bus, float level) {
        for (float[] channel : block.inputs[bus]) Arrays.fill(channel, level);
    }

    List<Event> emitted() {
        return IntStream.range(0, block.emitted.size())
                .mapToObj(block.emitted::get)
                .toList();
    }

    int id(String title) {
        return plugin.parameters().all().stream()
                .filter(p -> p.title().equals(title))
                .findFirst()
                .orElseThrow()
                .id();
    }

    public Rig set(String title, double normalized) {
        plugin.set(Changes.of(Map.of(id(title), normalized)));
        return this;
    }

    double value(String title) {
        return plugin.value(id(title));
    }

    /** Gives the puppet a command. */
    public double say(String command) {
        return plugin.conversions().parse(0, command).orElseThrow();
    }

    <T> T feature(Class<T> type) {
        return plugin.feature(type).orElseThrow();
    }

    @Override
    public void edited(int id, double normalized) {
        heard.add("edited " + id + " " + normalized);
    }

    @Override
    public void touched(int id, boolean held) {
        heard.add((held ? "held " : "released ") + id);
    }

    @Override
    public void refreshed() {
        heard.add("refreshed");
    }

    @Override
    public void latencyChanged() {
        heard.add("latency");
    }

    @Override
    public void needsActivation() {
        heard.add("activation");
    }

    @Override
    public void close() {
        plugin.close();
    }
}
