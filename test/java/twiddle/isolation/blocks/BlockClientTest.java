package twiddle.isolation.blocks;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** The caller's end of the shared memory, with a thread of the test's at the other. */
public class BlockClientTest {
    private static final int FRAMES = 1024;
    private static final List<Bus> MONO = List.of(new Bus("", 1, true, true, true));
    private static final Layout LAYOUT = new Layout(MONO, MONO, true, true, false, 3, 0);
    private static final Setup SETUP = Setup.of(48_000, FRAMES, false);

    private final MemorySegment memory = Arena.ofAuto().allocate(SharedBlock.bytes(LAYOUT, SETUP), Long.BYTES);
    private final SharedBlock shared = new SharedBlock(memory, LAYOUT, SETUP);
    private final RemoteProcessor remote =
            new RemoteProcessor(LAYOUT, SETUP, false, false, new LatestValues(), new AtomicLong());
    private final Block block = new Block(LAYOUT, FRAMES);

    @BeforeEach
    void connect() {
        remote.connect(new BlockClient(memory, LAYOUT, SETUP, new GateSequence()));
    }

    public static void assertValid(Event event, int frames) {
        assertThat(event.kind).isBetween(Event.NOTE_ON, Event.SYSEX);
        assertThat(event.offset).isBetween(0, frames - 1);
        assertThat(event.channel).isBetween(0, 15);
        assertThat(event.value).isBetween(0.0, 1.0);
        assertThat(event.number)
                .isBetween(
                        0,
                        event.kind == Event.SYSEX
                                ? event.bytes.length - event.start
                                : event.kind == Event.CONTROL ? Event.PROGRAM : 127);
    }

    private BlockServer serve(Processor processor) {
        BlockServer server = new BlockServer(shared, processor, LAYOUT, SETUP, new GateSequence());
        Thread.ofPlatform().daemon().start(server::serve);
        return server;
    }

    /** A part for each frame, and gives how many events the plugin got. */
    private int playSplit(int eventsAtEach) {
        AtomicInteger got = new AtomicInteger();
        try (BlockServer _ = serve(part -> part.outputs[0][0][part.offset] = got.addAndGet(part.events.size()))) {
            for (int i = 0; i < eventsAtEach; i++) block.events.add().param(i, 1);
            block.frames = 1;
            for (int at = 0; at < FRAMES; at++) {
                block.offset = at;
                remote.queue(block);
            }
            remote.finish(block);
        }
        for (int at = 0; at < FRAMES; at++) assertThat(block.outputs[0][0][at]).isEqualTo((at + 1f) * eventsAtEach);
        return got.get();
    }

    @Test
    void aBlockThatIsSplitAtEveryFrameCrossesOnce() {
        assertThat(playSplit(4)).isEqualTo(4 * FRAMES);
        assertThat(shared.answers.count()).isEqualTo(1);
    }

    @Test
    void oneWithMoreEventsThanFitCrossesAgainAndLosesNone() {
        assertThat(playSplit(Events.CAPACITY)).isEqualTo(Events.CAPACITY * FRAMES);
        assertThat(shared.answers.count()).isGreaterThan(1);
    }

    @Test
    void theInputTakesOverWithTheSameLatencyAndNoGap() {
        for (int i = 0; i < FRAMES; i++) block.inputs[0][0][i] = i;
        block.frames = 10;
        try (BlockServer _ = serve(Block::silence)) {
            remote.process(block);
        }
        remote.connect(null);
        remote.process(block);
        assertThat(block.outputs[0][0]).startsWith(7, 8, 9, 0, 1, 2);
    }

    @Test
    void anyAnswerGivesOnlyValidEvents() {
        Random random = new Random(15);
        block.frames = 100;
        int events = 0;
        for (int round = 0; round < 200; round++) {
            block.deadline = System.nanoTime();
            remote.process(block);
            for (long at = SharedBlock.EMITTED;
                    at < SharedBlock.EMITTED + SharedEvents.MAX_BYTES;
                    at += Integer.BYTES) {
                memory.set(
                        JAVA_INT,
                        at,
                        random.nextInt(4) > 0 ? random.nextInt(1 << random.nextInt(round % 18 + 3)) : random.nextInt());
            }
            shared.answers.signal();
            for (int i = 0; i < block.emitted.size(); i++, events++) assertValid(block.emitted.get(i), block.frames);
            block.emitted.clear();
        }
        assertThat(events).isGreaterThan(1000);
    }
}
