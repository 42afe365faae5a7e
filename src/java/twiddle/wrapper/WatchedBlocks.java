package twiddle.wrapper;

import java.time.Duration;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.ffm.Native;
import twiddle.ffm.NativeThread;
import twiddle.live.DawFormat;
import twiddle.live.DawPlayback;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Processor;

/** Stands before an instance's playback, so that another thread can tell whether blocks come, and whether they return. */
final class WatchedBlocks implements Processor {
    static final Duration TICK = Duration.ofMillis(50);

    @Limit("Seconds for a DAW's live block to return; then twiddle starts again, with the plugin that hung isolated")
    static final int LIVE_SECONDS = 2;

    @Limit("Seconds for a block of a DAW's bounce to return")
    static final int OFFLINE_SECONDS = 60;

    private final Processor playback;
    private final ParameterBank bank;
    private final long ticksUntilIdle;
    /** Odd inside a block. */
    private volatile long steps;

    private volatile boolean offline;
    private volatile int thread;

    // The watching thread's own. Counting ticks keeps a pause of the whole machine from being taken for a hang.
    private long lastSteps;
    private long stillTicks;

    WatchedBlocks(Processor playback, ParameterBank bank, DawFormat format) {
        this.playback = playback;
        this.bank = bank;
        ticksUntilIdle = 2 + 2000L * format.maxFrames() / format.rate() / TICK.toMillis();
        int _ = NativeThread.currentId(); // links it now, and not in a block
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // only this thread writes
    public void process(Block block) {
        if (thread == 0) thread = NativeThread.currentId();
        offline = block.transport.offline;
        steps++;
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind == Event.PARAM && event.id >= 0 && event.id <= DawPlayback.BYPASS)
                bank.heard(event.id, event.value);
        }
        playback.process(block);
        steps++;
    }

    /** Once in each {@link #TICK}: ends the process if a block has hung, and tells whether the DAW has stopped sending any. */
    boolean tick() {
        long now = steps;
        stillTicks = now == lastSteps ? stillTicks + 1 : 0;
        lastSteps = now;
        if (now % 2 == 0) return stillTicks >= ticksUntilIdle;
        long limit =
                Duration.ofSeconds(offline ? OFFLINE_SECONDS : LIVE_SECONDS).dividedBy(TICK);
        if (stillTicks == limit) {
            Notices.say("A block did not return.");
            NativeThread.abort(thread);
        } else if (stillTicks > limit + Duration.ofSeconds(1).dividedBy(TICK)) {
            Native.exitAtOnce(1);
        }
        return false;
    }
}
