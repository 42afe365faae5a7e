package twiddle.vst3.audio;

import static twiddle.ffm.Native.MEMORY;
import static twiddle.vst3.abi.Notes.Event.kLegacyMIDICCOutEvent;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import twiddle.base.StringConstants;
import twiddle.ffm.NativeMemory;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Layout;
import twiddle.vst3.abi.Notes;

/**
 * Goes through a block's motions with no plugin, before the first live one. The JVM loads classes and links method
 * handles when they are first used, which allocates and reads files, and must not happen on the audio thread.
 */
public final class ProcessWarmup {
    /** The JVM compiles a method handle anew on its 128th call. */
    private static final int ROUNDS = 200;

    private static final List<Bus> MONO = List.of(new Bus("", 1, true, true, true));
    private static boolean done;

    private ProcessWarmup() {}

    /** Main thread. */
    public static void once() {
        if (done) return;
        done = true;
        StringConstants.prepareJdk();
        Teardown teardown = new Teardown();
        ThreadExchange exchange = new ThreadExchange();
        exchange.values = new ValueTable(new int[1]);
        BlockInput input = new BlockInput(exchange, 48_000, true, false, teardown);
        EventOutput output = new EventOutput(true, teardown);
        BusBuffers buffers = new BusBuffers(MONO, 1, false, false, teardown);
        Block block = everyKindOfEvent();
        for (int round = 0; round < ROUNDS; round++) {
            exchange.pending.add(Changes.of(Map.of(0, 1.0)));
            input.addPending();
            input.add(block, true);
            buffers.copyFrom(block.inputs, 0, 1);
            ProcessCall.rehearse(buffers);
            buffers.copyTo(block.outputs, 0, 1);
            echo(input.events.list, output.list);
            output.beginBlock();
            output.drain(block.emitted, 1);
            block.emitted.clear();
        }
        teardown.run();
    }

    private static Block everyKindOfEvent() {
        Block block = new Block(new Layout(MONO, MONO, true, true, false, 0, 0), 1);
        for (int kind = Event.PARAM; kind <= Event.SYSEX; kind++)
            block.events.add().set(kind, 0, 1, 1).bytes = new byte[1];
        return block;
    }

    /** Plays the plugin's part: passes the events on, and adds the one kind that only plugins send. */
    private static void echo(BlockList from, BlockList to) {
        int count = from.size();
        MemorySegment.copy(MEMORY, from.item(0), MEMORY, to.item(0), Notes.Event.SIZE * count);
        NativeMemory.putShort(to.item(count) + Notes.Event.type, kLegacyMIDICCOutEvent);
        to.resize(count + 1);
        from.clear();
    }
}
