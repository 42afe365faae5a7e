package twiddle.engine;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Samples;
import twiddle.processor.Block;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Processor;

/** One processor in the engine, with its buffers and waiting events. It splits each block at those events. */
public final class Node {
    final Block block;
    final NodeSchedule schedule;

    /** What the processor emitted in this block, with offsets from the block's start. */
    final @Nullable Events emitted;

    /** For a processor that {@link Processor#isRemote}. */
    final @Nullable RemoteDeadline remoteDeadline;

    private final Processor processor;
    private final boolean idle;
    private final Samples[] channels;
    private final int maxBlock;
    private final AtomicLong dropped;
    private volatile @Nullable BypassCrossfade bypass;
    private volatile boolean muted;
    private volatile boolean holding;
    private volatile @Nullable Node predecessor;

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
        remoteDeadline = processor.isRemote() ? new RemoteDeadline() : null;
        block = new Block(layout, maxFrames, offline);
        channels = Arrays.stream(block.outputs)
                .flatMap(Arrays::stream)
                .map(Samples::new)
                .toArray(Samples[]::new);
        schedule = new NodeSchedule(parameters, offline, processor.mergesControllers(), dropped);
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

    /** From now on its events wait for the node that is to {@link #succeed} it. */
    public void holdEvents() {
        holding = true;
    }

    /** Takes over another's waiting events when it joins the graph. Call it before any inlet leads here. */
    public void succeed(Node earlier) {
        schedule.open(true, earlier.schedule.delay());
        predecessor = earlier;
    }

    public void bypassWith(@Nullable BypassCrossfade crossfade) {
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

    void wire(boolean inGraph, int inputDelay) {
        schedule.open(inGraph && !idle, inputDelay);
        Node earlier = predecessor;
        if (earlier == null) return;
        predecessor = null;
        earlier.schedule.moveTo(schedule);
    }

    void process(Clock now, long start, int frames, long deadline) {
        if (idle) return;
        schedule.follow(now);
        int delay = schedule.delay();
        if (emitted != null) emitted.clear();
        if (remoteDeadline != null) block.deadline = remoteDeadline.within(deadline);
        long end = start + frames;
        for (long at = start, blockEnd = start; at < end; at += block.frames) {
            if (at == blockEnd) blockEnd = Math.min(end, at + maxBlock);
            boolean waiting = holding || processor.defersEvents();
            if (waiting) block.events.clear();
            else schedule.gather(at, block.events);
            long steady = now.describe(at - delay, block.transport);
            long until = Math.min(Math.min(steady, blockEnd - delay) + delay, waiting ? end : schedule.nextFrame());
            block.transport.continuousFrame = at;
            block.offset = (int) (at - start);
            block.frames = until <= at ? 1 : (int) (until - at);
            block.emitted.clear();
            if (remoteDeadline == null) processor.process(block);
            else processor.queue(block);
            if (emitted != null) collect(emitted);
        }
        if (remoteDeadline != null) finish(remoteDeadline);
        if (muted || !isFinite(0, frames)) mute(frames);
        block.offset = 0;
        block.frames = frames;
        BypassCrossfade crossfade = bypass;
        if (crossfade != null) crossfade.apply(block);
    }

    private void finish(RemoteDeadline deadline) {
        block.emitted.clear();
        processor.finish(block);
        if (emitted != null) collect(emitted);
        deadline.nodeFinished();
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
