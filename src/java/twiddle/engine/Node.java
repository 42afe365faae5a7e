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
    private final NodeMeter meter = new NodeMeter();
    private final boolean offline;
    private final boolean idle;
    private final boolean takesEvents;
    private final boolean takesOffsets;
    private final Samples[] channels;
    private final int maxBlock;
    private final AtomicLong dropped;
    private volatile @Nullable BypassCrossfade bypass;
    /** Whether its input is to be as late as the patch's output. Set before it is in a patch; it feeds nothing. */
    boolean lagsWithOutput;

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
        this.offline = offline;
        idle = processor.equals(Terminals.NOTHING);
        takesOffsets = processor.takesOffsets();
        remoteDeadline = processor.isRemote() ? new RemoteDeadline() : null;
        block = new Block(layout, maxFrames, offline);
        channels = Arrays.stream(block.outputs)
                .flatMap(Arrays::stream)
                .map(Samples::new)
                .toArray(Samples[]::new);
        takesEvents = !idle && (parameters > 0 || layout.eventInput());
        // One that takes no events needs no room made for them in advance.
        schedule = new NodeSchedule(parameters, offline || !takesEvents, processor, dropped);
        emitted = layout.eventOutput() ? new Events(offline) : null;
    }

    public NodeMeter meter() {
        return meter;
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
        schedule.open(inGraph && takesEvents, inputDelay);
        Node earlier = predecessor;
        if (earlier == null) return;
        predecessor = null;
        earlier.schedule.moveTo(schedule);
    }

    void process(BlockClock now, long start, int frames, long deadline) {
        if (idle) return;
        long began = offline ? 0 : System.nanoTime();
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
            block.transport.continuousFrame = at;
            long steady = Math.min(now.describe(at - delay, block.transport), blockEnd - delay) + delay;
            if (takesOffsets && !waiting) schedule.gatherFromDaw(at, steady, block.events);
            long until = Math.min(steady, waiting ? end : schedule.nextFrame());

            block.offset = (int) (at - start);
            block.frames = until <= at ? 1 : (int) (until - at);
            block.emitted.clear();
            if (remoteDeadline == null) processor.process(block);
            else processor.queue(block);
            if (emitted != null) collect(emitted);
        }
        if (remoteDeadline != null) finish(remoteDeadline);
        float peak = peak(0, frames);
        if (muted || !Float.isFinite(peak)) mute(frames);
        if (!offline && frames > 0) meter.add(muted ? 0 : peak, System.nanoTime() - began, frames);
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
        while (!muted && from + maxBlock < frames && Float.isFinite(peak(from, maxBlock))) from += maxBlock;
        muted = true;
        block.offset = from;
        block.frames = frames - from;
        block.silence();
    }

    /** Not finite if any sample is not. */
    private float peak(int offset, int frames) {
        float peak = 0;
        for (Samples channel : channels) peak = Math.max(peak, channel.peak(offset, frames));
        return peak;
    }
}
