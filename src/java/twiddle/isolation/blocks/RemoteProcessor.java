package twiddle.isolation.blocks;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Block;
import twiddle.processor.EmittedNotes;
import twiddle.processor.Event;
import twiddle.processor.FailedProcessorBypass;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/**
 * A processor in another process. It outlives that process: while there is none, or a block is late, an effect passes its
 * input and an instrument is silent. Audio thread, except where it says.
 */
public final class RemoteProcessor implements Processor {
    private final boolean instrument;
    private final boolean mergesControllers;
    private final LatestValues values;
    private final AtomicLong lateBlocks;
    private final Layout layout;
    private final Setup setup;
    private final EmittedNotes emittedNotes = new EmittedNotes();
    private volatile FailedProcessorBypass bypass;
    private volatile @Nullable BlockClient connected;
    private volatile boolean retired;

    /** The one that the queued parts were written to, or that has a late answer to be collected. */
    private @Nullable BlockClient client;

    private boolean awaitsLateAnswer;
    private int firstQueued;
    private int framesQueued;

    /** It is told the values that pass through it, and counts its late blocks. */
    public RemoteProcessor(
            Layout layout,
            Setup setup,
            boolean instrument,
            boolean mergesControllers,
            LatestValues values,
            AtomicLong lateBlocks) {
        this.layout = layout;
        this.setup = setup;
        this.instrument = instrument;
        this.mergesControllers = mergesControllers;
        this.values = values;
        this.lateBlocks = lateBlocks;
        bypass = new FailedProcessorBypass(layout);
    }

    /** Any thread: from the next block on, uses this client or, with null, none. */
    public void connect(@Nullable BlockClient next) {
        if (next != null && !setup.offline()) CrossingWarmup.once();
        BlockClient old = connected;
        connected = next;
        if (old != null) old.close();
    }

    /** Any thread. */
    public @Nullable BlockClient client() {
        return connected;
    }

    /** Any thread: it writes silence from now on. */
    public void retire() {
        retired = true;
        connect(null);
    }

    /** Any thread: follows a change of latency. */
    public void retime(Layout now) {
        if (now.hasBuffersOf(layout)) bypass = new FailedProcessorBypass(now);
    }

    /** Whether it can carry the blocks of another activation. */
    public boolean fits(Layout other) {
        return layout.hasBuffersOf(other);
    }

    public Setup setup() {
        return setup;
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public boolean mergesControllers() {
        return mergesControllers;
    }

    @Override
    public boolean takesOffsets() {
        return true;
    }

    @Override
    public boolean defersEvents() {
        BlockClient now = connected;
        return retired || (now != null && (now.isBusy() || now.defersEvents()));
    }

    @Override
    public void process(Block block) {
        queue(block);
        finish(block);
    }

    @Override
    public void queue(Block block) {
        if (framesQueued == 0) begin(block);
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind == Event.PARAM) values.put(event.id, event.value);
        }
        BlockClient to = client;
        if (to == null || awaitsLateAnswer) {
            standIn(block);
            return;
        }
        if (framesQueued == 0) firstQueued = block.offset;
        framesQueued += block.frames;
        if (!to.add(block)) finish(block);
    }

    /** Catches up with what the other process has done since the last request. */
    private void begin(Block block) {
        BlockClient now = connected;
        if (!Objects.equals(now, client)) {
            client = now;
            awaitsLateAnswer = false;
            emittedNotes.release(block.emitted, 0);
        }
        if (now == null) return;
        if (block.offset == 0) now.forgetSysex();
        boolean busy = now.isBusy();
        if (awaitsLateAnswer && !busy) collect(now, block, block.offset, 0);
        awaitsLateAnswer = busy;
    }

    @Override
    public void finish(Block block) {
        BlockClient to = client;
        if (framesQueued == 0 || to == null) return;
        int offset = block.offset;
        int frames = block.frames;
        block.offset = firstQueued;
        block.frames = framesQueued;
        framesQueued = 0;
        awaitsLateAnswer = !to.exchange(block);
        if (awaitsLateAnswer) {
            lateBlocks.incrementAndGet();
            passAudio(block);
        } else {
            if (!instrument) bypass.keepInput(block);
            collect(to, block, offset, block.frames - 1);
        }
        block.offset = offset;
        block.frames = frames;
    }

    /** Takes the emitted events, puts them within the block's frames up to {@code last}, and counts from {@code origin}. */
    private void collect(BlockClient from, Block block, int origin, int last) {
        if (!layout.eventOutput()) return;
        int first = block.emitted.size();
        from.readEmitted(block.emitted);
        for (int i = first; i < block.emitted.size(); i++) {
            Event event = block.emitted.get(i);
            event.offset = Math.max(block.offset, Math.min(block.offset + last, event.offset)) - origin;
            emittedNotes.follow(event);
        }
    }

    /** Events are passed on only while there is no process: one that is late will get those that were deferred. */
    private void standIn(Block block) {
        passAudio(block);
        if (client != null || instrument || retired) return;
        int first = block.emitted.size();
        bypass.passMidi(block);
        for (int i = first; i < block.emitted.size(); i++) emittedNotes.follow(block.emitted.get(i));
    }

    private void passAudio(Block block) {
        if (instrument || retired) block.silence();
        else bypass.passAudio(block);
    }
}
