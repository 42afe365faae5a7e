package twiddle.clap.audio;

import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import twiddle.base.StringConstants;
import twiddle.hosting.NativeProcessor;
import twiddle.hosting.PendingChanges;
import twiddle.hosting.ProcessorAccess;
import twiddle.hosting.Teardown;
import twiddle.mainthread.Callee;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Layout;
import twiddle.processor.Setup;

/** One activation of a plugin. {@link #process} is for the audio thread; the rest is for the main thread. */
public final class ClapProcessor extends NativeProcessor {
    /** The JVM compiles a method handle anew on its 128th call. */
    private static final int REHEARSALS = 200;

    private static boolean rehearsed;

    private final Teardown teardown = new Teardown();
    private final HostState host;
    private final PendingChanges pending;
    private final EventEncoder input;
    private final EventDecoder output;
    private final ClapProcess call;
    private final EventList noEvents;
    private final boolean sendsNotes;
    private volatile boolean failed;

    /** {@code dialects} are those of the plugin's note input. */
    public ClapProcessor(
            HostState host, Callee callee, ClapExchange exchange, Setup setup, Layout layout, int dialects) {
        super(setup, callee);
        this.host = host;
        pending = exchange.pending;
        sendsNotes = layout.eventOutput();
        try {
            noEvents = new EventList(true, 0, 0, teardown);
            input = new EventEncoder(exchange, dialects, teardown);
            output = new EventDecoder(exchange, sendsNotes, teardown);
            call = new ClapProcess(host, setup, layout, input.out.list, output.list, teardown);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    /** Whether any block has. */
    public boolean hasFailed() {
        return failed;
    }

    @Override
    protected boolean hasChannelsOf(Block block) {
        return call.inputs.fits(block.inputs) && call.outputs.fits(block.outputs);
    }

    @Override
    protected void keepEvents(Block block) {
        input.add(block, false);
    }

    @Override
    protected void run(Block block) {
        input.addPending(0);
        input.add(block, true);
        call.locate(block.transport);
        call.inputs.copyFrom(block.inputs, block.offset, block.frames);
        call.run(block.frames);
        if (host.lastBlockFailed()) {
            failed = true;
            block.silence();
        } else {
            call.outputs.copyTo(block.outputs, block.offset, block.frames);
        }
        if (block.offset == 0) output.beginBlock();
        output.drain(sendsNotes ? block.emitted : null, block.frames);
        input.out.clear();
        pending.commit();
    }

    /** Runs one frame whose sound goes nowhere. The caller has claimed {@link #access}, under which the audio thread still gathers events. */
    public void runUnheard() {
        call.runUnheard(noEvents);
        output.drain(null, 1);
    }

    /** Keeps the audio thread from the plugin for good, and ends the plugin's notes. */
    public void retire() {
        access.claim(ProcessorAccess.RETIRED);
        input.releaseAll();
        if (input.out.list.size() > 0) call.runUnheard(input.out.list);
    }

    public void free() {
        teardown.run();
    }

    /**
     * Goes through a block's motions with no plugin, before the first live one. The JVM loads classes and links method
     * handles when they are first used, which must not happen on the audio thread.
     */
    public static void rehearse(Callee callee) {
        if (rehearsed) return;
        rehearsed = true;
        StringConstants.prepareJdk();
        Teardown teardown = new Teardown();
        ClapExchange exchange = new ClapExchange();
        exchange.table = new ParameterTable(List.of(new ParameterTable.Range(0, 0, 0, 0, 1)));
        List<Bus> mono = List.of(new Bus("", 1, true, true, true));
        Layout layout = new Layout(mono, mono, true, true, false, 0, 0);
        ClapProcessor processor =
                new ClapProcessor(new HostState(0, teardown), callee, exchange, Setup.of(48_000, 1, false), layout, ~0);
        Block block = new Block(layout, 1);
        block.frames = 1;
        for (int kind = Event.PARAM; kind <= Event.NOTE_PARAM; kind++) {
            block.events.add().set(Event.NOTE_ON, 0, 1, 1);
            block.events.add().set(kind, 0, 1, 1).bytes = new byte[1];
            block.events.add().set(Event.NOTE_OFF, 0, 1, 1);
        }
        for (int round = 0; round < REHEARSALS; round++) {
            exchange.pending.add(Changes.of(Map.of(0, 0.0)));
            processor.echo(block);
        }
        processor.free();
        teardown.run();
    }

    /** Plays the plugin's part, which sends back all that it is sent. */
    private void echo(Block block) {
        input.add(block, true);
        for (int i = 0; i < input.out.list.size(); i++)
            MemorySegment.copy(MEMORY, input.out.list.slot(i), MEMORY, output.list.add(), EventList.SLOT_BYTES);
        process(block);
        call.outputs.copyTo(block.outputs, 0, 1);
        block.emitted.clear();
    }
}
