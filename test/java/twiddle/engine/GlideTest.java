package twiddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** Glides, and making several blocks at once, are short cuts that a plugin must not be able to notice. */
class GlideTest {
    private static final int BLOCK = 96;
    private static final int FRAMES = 4 * 4032;
    private static final Clock CLOCK = new Clock(new Timeline(48_000, 120, Meter.COMMON), 0, 64);
    private static final Layout EFFECT =
            new Layout(List.of(), List.of(new Bus("", 1, true, true, true)), false, false, false, 0, 0);

    @Test
    void aPluginGetsTheSameCallsAsFromSinglePointsInSingleBlocks() {
        for (int seed = 0; seed < 200; seed++) {
            List<String> plain = calls(seed, false);
            assertThat(plain).anyMatch(call -> call.contains("="));
            assertThat(calls(seed, true)).as("seed %d", seed).isEqualTo(plain);
        }
    }

    @Test
    void soundIsKeptUpToTheBlockThatHoldsANaN() {
        Engine engine = new Engine(CLOCK, BLOCK, true);
        Node node = engine.node(
                block -> {
                    for (int i = block.offset; i < block.offset + block.frames; i++) {
                        block.outputs[0][0][i] = i == 3 * BLOCK + 5 ? Float.NaN : 1;
                    }
                },
                EFFECT,
                0);
        node.process(CLOCK, 0, engine.maxFrames(), Block.NO_DEADLINE);
        assertThat(node.isMuted()).isTrue();
        float[] sound = node.output()[0];
        assertThat(IntStream.range(0, sound.length)).allMatch(i -> sound[i] == (i < 3 * BLOCK ? 1 : 0));
    }

    /** Random lanes on a few parameters, of which one is cut short and planned anew on the way. */
    private static List<String> calls(int seed, boolean shortCuts) {
        Random random = new Random(seed);
        List<String> calls = new ArrayList<>();
        Engine engine = new Engine(CLOCK, BLOCK, true);
        Node node = engine.node(
                block -> {
                    calls.add(block.transport.frame + " for " + block.frames);
                    for (int i = 0; i < block.events.size(); i++) {
                        calls.add(block.events.get(i).id + "=" + block.events.get(i).value);
                    }
                },
                EFFECT,
                1 + random.nextInt(4));
        Node out = Terminals.sink(engine, 1);
        engine.patcher()
                .change(new Patch(Map.of(node, 0, out, 0), List.of(), List.of(), out, new Solo(List.of())), () -> {});
        Inlet inlet = new Inlet();
        inlet.lead(List.of(node));
        List<CueSequence> lanes = new ArrayList<>();
        for (int i = random.nextInt(6); i >= 0; i--) {
            Knob knob = new Knob(List.of(new Knob.Reach(inlet, random.nextInt(3), 0.25, 1, 2, null)));
            lanes.add(new CueSequence(0).extended(cues(random, knob, 0, shortCuts), 2 * FRAMES));
        }
        engine.plans().offer(new CuePlan(CLOCK, lanes), 0);
        int stride = shortCuts ? engine.maxFrames() : BLOCK;
        while (engine.frame() < FRAMES / 2) engine.process(stride);

        long cut = FRAMES / 2L + random.nextInt(500);
        Knob knob = new Knob(List.of(new Knob.Reach(inlet, 0, 0, 1, 1, null)));
        lanes.set(0, lanes.getFirst().cutAt(cut).extended(cues(random, knob, cut, shortCuts), 2 * FRAMES));
        assertThat(engine.plans().offer(new CuePlan(CLOCK, lanes), cut)).isTrue();
        while (engine.frame() < FRAMES) engine.process(stride);
        assertThat(engine.lateEvents()).isZero();
        return calls;
    }

    /** Steps and curves that often repeat a value, and now and then overlap. */
    private static List<Cue> cues(Random random, Knob knob, long from, boolean asGlides) {
        List<Cue> cues = new ArrayList<>();
        for (long frame = Math.ceilDiv(from, 32) * 32; frame < FRAMES; ) {
            if (random.nextBoolean()) cues.add(new Cue.Turn(frame, knob, random.nextInt(4) / 4.0, false));
            double[] points = random.ints(1 + random.nextInt(60), 0, 4)
                    .mapToDouble(step -> step / 4.0)
                    .toArray();
            Cue.Glide glide = new Cue.Glide(frame, knob, 32 * (1 + random.nextInt(2)), points);
            if (asGlides) cues.add(glide);
            else
                for (int i = 0; i < points.length; i++) cues.add(new Cue.Turn(glide.frameOf(i), knob, points[i], true));
            frame = random.nextInt(20) == 0 ? frame + 32 : glide.lastFrame() + 32;
        }
        return cues;
    }
}
