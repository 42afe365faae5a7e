package twiddle.engine;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Samples;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Processor;

/** One processor in the engine, with its buffers and waiting events. It splits each block at those events. */
public final class Node {
    private static final Event NO_EVENT = new Event();

    final Block block;

    /** What the processor emitted in this block, with offsets from the block's start. */
    final @Nullable Events emitted;

    private final Processor processor;
    private final boolean idle;
    private final Inbox inbox;
    private final Voices voices;
    private final Glides glides;
    private final Event point = new Event();
    private final Samples[] channels;
    private final int maxBlock;
    private final AtomicLong dropped;
    private volatile @Nullable Bypass bypass;
    private volatile boolean muted;
    private @Nullable Clock clock;
    private boolean wired;
    private int delay;

    Node(
            Processor processor,
            Layout layout,
            int parameters,
            int maxBlock,
            int maxFrames,
            boolean offline,
            AtomicLong dropped) {
        this.maxBlock = maxBlock;
        this.processor = processor;
        this.dropped = dropped;
        idle = processor.equals(Terminals.NOTHING);
        block = new Block(layout, maxFrames, offline);
        channels = Arrays.stream(block.outputs)
                .flatMap(Arrays::stream)
                .map(Samples::new)
                .toArray(Samples[]::new);
        voices = new Voices(offline);
        glides = new Glides(parameters);
        inbox = new Inbox(parameters, offline);
        emitted = layout.eventOutput() ? new Events(offline) : null;
    }

    /** Whether it gave NaN or infinity, since when its output is silence. */
    public boolean isMuted() {
        return muted;
    }

    /** For a processor with no memory, which is sound again as soon as its input is. */
    public void unmute() {
        muted = false;
    }

    public void bypassWith(@Nullable Bypass crossfade) {
        bypass = crossfade;
    }

    public int outputChannels(int bus) {
        return bus < block.outputs.length ? block.outputs[bus].length : 0;
    }

    public int inputChannels(int bus) {
        return bus < block.inputs.length ? block.inputs[bus].length : 0;
    }

    // The rest runs on the audio thread.

    /** The channels of the main output, as of the last block. */
    public float[][] output() {
        return block.outputs[0];
    }

    /** Frames by which latency upstream makes its input late. Its events and transport are held back to match. */
    int delay() {
        return delay;
    }

    void wire(boolean inGraph, int inputDelay) {
        wired = inGraph;
        if (inputDelay != delay) clock = null;
        delay = inputDelay;
    }

    void post(long frame, Event event, int rank, double endBar, @Nullable Object owner) {
        if (!wired || idle || inbox.add(frame, event, rank, endBar, owner)) return;
        if (rank == Pending.RELEASE) {
            releaseNow(owner);
        } else if (event.kind == Event.NOTE_OFF) {
            voices.releasePitch(event);
            inbox.cutShort(event, null);
        } else {
            dropped.incrementAndGet();
        }
    }

    /** Queues a glide's points from one index up to another, with bar 0 at {@code origin}. */
    void glide(long origin, Knob.Reach reach, Cue.Glide glide, int from, int to) {
        if (!wired || idle) return;
        if (!glides.isFull()) {
            glides.add(origin + glide.frameOf(from), reach, glide, from, to, inbox.arrive());
            return;
        }
        for (int i = from; i < to; i++) {
            point.param(reach.id(), reach.valueAt(glide.positions()[i]));
            post(origin + glide.frameOf(i), point, Pending.SETTING, Pending.HELD, null);
        }
    }

    void release(long frame, @Nullable Object owner) {
        post(frame + delay, NO_EVENT, Pending.RELEASE, 0, owner);
    }

    /** Ends the sounding and queued notes of one owner, or with null of all. */
    void releaseNow(@Nullable Object owner) {
        voices.release(owner);
        inbox.cutShort(null, owner);
    }

    void process(Clock now, long start, int frames) {
        if (idle) return;
        if (!now.timelineIs(clock)) voices.restamp(now, delay);
        clock = now;
        if (emitted != null) emitted.clear();
        long end = start + frames;
        for (long at = start, blockEnd = start; at < end; at += block.frames) {
            if (at == blockEnd) blockEnd = Math.min(end, at + maxBlock);
            gather(at, now);
            long steady = now.describe(at - delay, block.transport);
            long due = Math.min(Math.min(inbox.nextFrame(), glides.nextFrame()), voices.nextEnd());
            long until = Math.min(Math.min(steady, blockEnd - delay) + delay, due);
            block.transport.continuousFrame = at;
            block.offset = (int) (at - start);
            block.frames = until <= at ? 1 : (int) (until - at);
            block.emitted.clear();
            processor.process(block);
            if (emitted != null) collect(emitted);
        }
        if (muted || !isFinite(0, frames)) mute(frames);
        block.offset = 0;
        block.frames = frames;
        Bypass crossfade = bypass;
        if (crossfade != null) crossfade.apply(block);
    }

    /** Moves what is due into the block. What does not fit waits for the next frame. */
    private void gather(long at, Clock now) {
        Events events = block.events;
        events.clear();
        voices.endDue(at, events);
        if (glides.nextFrame() <= at) gatherGlides(at, now, events);
        while (inbox.nextFrame() <= at && hasRoom(events)) deliver(inbox.take(), at, now, events);
    }

    private void gatherGlides(long at, Clock now, Events events) {
        for (int i = 0; i < glides.size(); i++) {
            Glides.Run run = glides.get(i);
            if (run.frame > at) continue;
            while (inbox.hasBefore(run.frame, run.arrival) && hasRoom(events)) deliver(inbox.take(), at, now, events);
            if (hasRoom(events)) run.takeInto(events.add());
        }
        glides.tidy();
    }

    /** A note-on may bring a note-off with it. */
    private static boolean hasRoom(Events events) {
        return events.size() < Events.CAPACITY - 1;
    }

    private void deliver(Pending next, long at, Clock now, Events events) {
        if (next.rank == Pending.RELEASE) {
            voices.release(next.owner);
            voices.endDue(at, events);
        } else if (next.event.kind == Event.NOTE_ON) {
            voices.start(next, at, now, delay, events);
        } else if (next.rank >= Pending.NOTE) {
            voices.address(next.event, events);
        } else {
            events.add().copy(next.event);
        }
        next.owner = null;
    }

    private void collect(Events all) {
        for (int i = 0; i < block.emitted.size(); i++) all.add().copy(block.emitted.get(i)).offset += block.offset;
        // A note-off may be among what did not fit.
        if (all.isFull()) dropped.incrementAndGet();
    }

    /** From the first block that is at fault. */
    private void mute(int frames) {
        int from = 0;
        while (!muted && from + maxBlock < frames && isFinite(from, maxBlock)) from += maxBlock;
        muted = true;
        block.offset = from;
        block.frames = frames - from;
        block.silence();
    }

    private boolean isFinite(int offset, int frames) {
        for (Samples channel : channels) if (!Float.isFinite(channel.peak(offset, frames))) return false;
        return true;
    }
}
