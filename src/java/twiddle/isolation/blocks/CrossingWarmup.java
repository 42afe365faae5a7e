package twiddle.isolation.blocks;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import twiddle.base.StringConstants;
import twiddle.ffm.Futex;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.FailedProcessorBypass;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/**
 * Sends blocks between two threads of this process, before the first live one. The JVM loads classes and links calls when
 * they are first used, which allocates and reads files, and must not happen on an audio thread.
 */
final class CrossingWarmup {
    /** The JVM compiles a method handle anew on its 128th call. */
    private static final int ROUNDS = 150;

    private static final List<Bus> MONO = List.of(new Bus("", 1, true, true, true));
    private static final Layout LAYOUT = new Layout(MONO, MONO, true, true, false, 1, 0);

    /** An offline setup, so that connecting does not ask for this again. */
    private static final Setup SETUP = Setup.of(48_000, 1, true);

    private static boolean done;

    private CrossingWarmup() {}

    static synchronized void once() {
        if (done) return;
        done = true;
        StringConstants.prepareJdk();
        StringConstants.prepare(BlockServer.class, Futex.class, Layout.class, AtomicLongArray.class);
        MemorySegment memory = Arena.ofAuto().allocate(SharedBlock.bytes(LAYOUT, SETUP), Long.BYTES);
        GateSequence gates = new GateSequence();
        gates.add(Changes.Gate.OPEN);
        LatestValues values = new LatestValues();
        values.keepOnly(IntStream.of(0));
        RemoteProcessor remote = new RemoteProcessor(LAYOUT, SETUP, false, false, values, new AtomicLong());
        Block block = new Block(LAYOUT, 1, true);
        block.frames = 1;
        for (int kind = Event.PARAM; kind <= Event.SYSEX; kind++)
            block.events.add().set(kind, 0, 1, 1).bytes = new byte[1];
        remote.process(block);
        remote.connect(new BlockClient(memory, LAYOUT, SETUP, gates));
        Processor echo = new FailedProcessorBypass(LAYOUT)::passMidi;
        try (BlockServer server = new BlockServer(new SharedBlock(memory, LAYOUT, SETUP), echo, LAYOUT, SETUP, gates)) {
            Thread.ofPlatform().name("twiddle-warmup").daemon().start(server::serve);
            for (int round = 0; round < ROUNDS; round++) {
                block.emitted.clear();
                block.deadline = System.nanoTime() + 1_000_000_000;
                remote.process(block);
            }
        }
    }
}
