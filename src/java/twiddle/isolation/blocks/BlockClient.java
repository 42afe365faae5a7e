package twiddle.isolation.blocks;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import twiddle.ffm.RealTimePriority;
import twiddle.processor.Block;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Setup;

/**
 * The caller's end of a {@link SharedBlock}. It believes nothing that it reads there. Audio thread, except where it says.
 */
public final class BlockClient {
    /** How soon a thread that waits with no deadline notices that the other process has gone. */
    private static final long LOOK_NANOS = 20_000_000;

    /** A light plugin answers sooner than this, and sleeping would double the wait, since a core is slow to wake. */
    private static final long SPIN_NANOS = 150_000;

    private static final int MOST_BLOCKS_BETWEEN_SPINS = 256;

    private final SharedBlock shared;
    private final GateSequence gates;
    private final SharedEvents reader;
    private volatile int sent;
    private volatile boolean hasDeadline;
    private volatile boolean closed;
    private long nextPart = SharedBlock.PARTS;
    private int parts;
    private int blocksBetweenSpins;
    private int blocksUntilSpin;

    // The watching thread's own.
    private int lastWatched;
    private int ticksUnanswered;

    public BlockClient(MemorySegment memory, Layout layout, Setup setup, GateSequence gates) {
        shared = new SharedBlock(memory, layout, setup);
        this.gates = gates;
        reader = new SharedEvents(layout.eventOutput());
    }

    /** Whether the last request has no answer yet. Nothing may be written until it has. Any thread. */
    boolean isBusy() {
        return shared.answers.count() != sent;
    }

    /** As of the last answer. It says so at once, where a message about a restart comes when that is over. */
    boolean defersEvents() {
        return shared.memory.get(JAVA_INT, SharedBlock.DEFERS_EVENTS) != 0;
    }

    /** Adds a part to the next request, and tells whether there is room for another. */
    boolean add(Block block) {
        nextPart = shared.writePart(nextPart, block);
        parts++;
        return SharedBlock.hasRoomAt(nextPart);
    }

    /** Sends the parts, which cover the block's frames, and tells whether their outputs were back by its deadline. */
    boolean exchange(Block block) {
        MemorySegment memory = shared.memory;
        memory.set(
                JAVA_INT,
                SharedBlock.PRIORITY,
                block.deadline == Block.NO_DEADLINE ? 0 : RealTimePriority.ofThisThread());
        memory.set(JAVA_LONG, SharedBlock.GATES_OPEN, gates.countOpen());
        memory.set(JAVA_INT, SharedBlock.FIRST_FRAME, block.offset);
        memory.set(JAVA_INT, SharedBlock.FRAMES, block.frames);
        memory.set(JAVA_INT, SharedBlock.PART_COUNT, parts);
        memory.set(JAVA_LONG, SharedBlock.DEADLINE, block.deadline);
        shared.writeSamples(block.inputs, shared.inputs, block.offset, block.frames);
        nextPart = SharedBlock.PARTS;
        parts = 0;
        hasDeadline = block.deadline != Block.NO_DEADLINE;
        int request = sent + 1;
        sent = request;
        shared.requests.signal();
        if (hasDeadline && blocksUntilSpin-- == 0) spin(block.deadline);
        for (int seen; (seen = shared.answers.count()) != request; ) {
            long now = System.nanoTime();
            if (now >= block.deadline || closed) return false;
            shared.answers.await(seen, Math.min(block.deadline, now + LOOK_NANOS));
        }
        shared.readSamples(block.outputs, shared.outputs, block.offset, block.frames);
        return true;
    }

    /** Each time that it is in vain, as for a heavy plugin or with no core free, it is tried half as often. */
    private void spin(long deadline) {
        for (long until = Math.min(deadline, System.nanoTime() + SPIN_NANOS); isBusy() && System.nanoTime() < until; )
            Thread.onSpinWait();
        blocksBetweenSpins = isBusy() ? Math.min(2 * blocksBetweenSpins + 1, MOST_BLOCKS_BETWEEN_SPINS) : 0;
        blocksUntilSpin = blocksBetweenSpins;
    }

    /** Adds the events of the last answer, with offsets from the start of the buffers that have yet to be checked. */
    void readEmitted(Events into) {
        int first = into.size();
        reader.read(shared.memory, SharedBlock.EMITTED, into);
        for (int i = first; i < into.size(); i++) SharedEvents.makeValid(into.get(i));
    }

    void forgetSysex() {
        reader.forgetSysex();
    }

    /**
     * For one other thread to call at regular intervals: how many of those the request in hand has been unanswered for.
     * Counting them, and not reading a clock, keeps a pause of the whole machine from being taken for a hang.
     */
    public int tick() {
        int request = sent;
        ticksUnanswered = request == lastWatched && isBusy() ? ticksUnanswered + 1 : 0;
        lastWatched = request;
        return ticksUnanswered;
    }

    /** Whether the last request came from a device, which cannot wait. Any thread. */
    public boolean hasDeadline() {
        return hasDeadline;
    }

    /** Ends any wait for an answer. Any thread. */
    public void close() {
        closed = true;
    }
}
