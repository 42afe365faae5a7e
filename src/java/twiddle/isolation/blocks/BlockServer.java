package twiddle.isolation.blocks;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import twiddle.ffm.Futex;
import twiddle.ffm.RealTimePriority;
import twiddle.ffm.SharedMemory;
import twiddle.processor.Block;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** The plugin's end of a {@link SharedBlock}: an audio thread that processes each request, part by part. */
public final class BlockServer implements AutoCloseable {
    private final SharedBlock shared;
    private final Processor processor;
    private final GateSequence gates;
    private final Block block;
    private final Events emitted;
    private final SharedEvents reader;
    private final RealTimePriority priority = new RealTimePriority();
    private volatile boolean closed;

    BlockServer(SharedBlock shared, Processor processor, Layout layout, Setup setup, GateSequence gates) {
        this.shared = shared;
        this.processor = processor;
        this.gates = gates;
        block = new Block(layout, setup.maxFrames(), setup.offline());
        emitted = new Events(setup.offline());
        reader = new SharedEvents(layout.eventInput());
    }

    /** Serves the memory that the caller has made at a path, on a new thread. */
    public static BlockServer start(String path, Processor processor, Layout layout, Setup setup, GateSequence gates) {
        if (!setup.offline()) CrossingWarmup.once();
        SharedBlock shared = new SharedBlock(SharedMemory.map(path, SharedBlock.bytes(layout, setup)), layout, setup);
        BlockServer server = new BlockServer(shared, processor, layout, setup, gates);
        Thread.ofPlatform().name("twiddle-audio").stackSize(8 << 20).daemon().start(server::serve);
        return server;
    }

    void serve() {
        for (int served = 0; !closed; ) {
            int requested = shared.requests.count();
            if (requested == served) {
                shared.requests.await(served, Futex.NO_DEADLINE);
            } else if (!closed) {
                served = requested;
                answer();
            }
        }
    }

    private void answer() {
        MemorySegment memory = shared.memory;
        // Just below the caller, who can then always take the core back from a plugin that spins for ever.
        int callers = memory.get(JAVA_INT, SharedBlock.PRIORITY);
        priority.follow(callers > 1 ? callers - 1 : callers);
        gates.openUpTo(memory.get(JAVA_LONG, SharedBlock.GATES_OPEN));
        int first = memory.get(JAVA_INT, SharedBlock.FIRST_FRAME);
        int frames = memory.get(JAVA_INT, SharedBlock.FRAMES);
        shared.readSamples(block.inputs, shared.inputs, first, frames);
        emitted.clear();
        block.offset = first;
        block.deadline = memory.get(JAVA_LONG, SharedBlock.DEADLINE);
        long at = SharedBlock.PARTS;
        for (int left = memory.get(JAVA_INT, SharedBlock.PART_COUNT); left > 0; left--) {
            at = shared.readPart(at, block, reader);
            block.emitted.clear();
            processor.process(block);
            for (int i = 0; i < block.emitted.size(); i++)
                emitted.add().copy(block.emitted.get(i)).offset += block.offset;
            block.offset += block.frames;
        }
        shared.writeSamples(block.outputs, shared.outputs, first, frames);
        SharedEvents.write(emitted, memory, SharedBlock.EMITTED);
        memory.set(JAVA_INT, SharedBlock.DEFERS_EVENTS, processor.defersEvents() ? 1 : 0);
        shared.answers.signal();
    }

    /** Does not wait for a block in progress. */
    @Override
    public void close() {
        closed = true;
        shared.requests.signal();
    }
}
