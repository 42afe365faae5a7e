package twiddle.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.ffm.Futex;
import twiddle.processor.Block;
import twiddle.processor.Transport;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/**
 * Lets something else say where the music is. Cues are then planned in ticks, a fixed number to the bar, and are turned
 * into frames block by block, so a change of tempo needs no new plan. A jump does: the notes are ended, and the planner
 * starts again from there. It has that ready beforehand for a start and for a loop. Audio thread, except where it says.
 */
public final class OutsideClock implements BlockClock {
    public static final long NO_LOOP = Long.MIN_VALUE;

    @Limit("The last bar at which patterns follow a DAW or another leader")
    public static final int MAX_BAR = 500_000;

    private static final int MIN_BAR = -1000;

    /** At 120 BPM and 48 kHz. With so many, rounding to a tick hardly ever changes the frame. */
    private static final int TICKS_PER_FRAME = 256;

    private static final Timeline TICKS = new Timeline(48_000 * TICKS_PER_FRAME, 120, Meter.COMMON);
    private static final double TICKS_PER_BAR = (double) TICKS.frameAt(1);
    /** Leaves room for the bars before 0. */
    private static final long ORIGIN = 1L << 36;

    /** A jump to a bar line may land a frame or so after it, so playing starts this many ticks earlier. */
    private static final long EARLY = 2048;

    private static final long SAME_PLACE = 4 * EARLY;

    /** As {@link Timeline} rounds: to the nearest frame, and halfway to the later. */
    private static final double HALF = 0.5 + 1e-5;

    private static final long LOOK_NANOS = 20_000_000;

    /** Set before each block. */
    public final OutsidePosition position = new OutsidePosition();

    private final int rate;
    private final Futex requests = new Futex();
    private final Futex answers = new Futex();
    private volatile double ticksPerFrame = TICKS_PER_FRAME;
    private volatile long landing = -EARLY;
    private volatile long loopStart = NO_LOOP;
    private volatile long loopEnd;
    private volatile boolean playing;
    private volatile boolean waits;
    private volatile boolean closed;
    private volatile boolean beingReplaced;

    private long firstFrame;
    private int frames;
    private long firstTick;
    private long endTick;
    private boolean wasPlanned = true;
    /** The plan whose notes may be sounding, and the one for after a jump that the planner has yet to notice. */
    private @Nullable CuePlan played;

    private @Nullable CuePlan readyPlan;

    public OutsideClock(int rate) {
        this.rate = rate;
    }

    /** What the planner goes by. */
    public static Clock inTicks(int grid) {
        return new Clock(TICKS, ORIGIN, grid * TICKS_PER_FRAME);
    }

    static boolean isSamePlace(long tick, long other) {
        return Math.abs(tick - other) <= SAME_PLACE;
    }

    private static long tickBefore(double bar) {
        return (long) (Math.max(MIN_BAR, Math.min(MAX_BAR, bar)) * TICKS_PER_BAR) - EARLY;
    }

    /** Before the first block. */
    void begin(Handover<CuePlan> plans) {
        CuePlan _ = plans.claim(ORIGIN + landing);
    }

    /** Takes over in the middle of the music, at a frame of twiddle's own clock. Gives the first tick that is yet to be played. */
    long takeOver(Clock own, long frame, Handover<CuePlan> plans) {
        long _ = own.describe(frame, position.transport);
        position.transport.playing = true;
        position.bar = own.timeline().barAt(frame - own.origin());
        double halfFrame = (position.bar - own.timeline().barAt(frame - own.origin() - 1)) * HALF;
        landing = Math.round((position.bar - halfFrame) * TICKS_PER_BAR);
        playing = true;
        played = plans.claim(ORIGIN + landing);
        return landing;
    }

    /** Moves on by a block, and gives the plan to play from {@link #firstTick} to {@link #endTick}, if there is one. */
    @Nullable
    CuePlan advance(Handover<CuePlan> plans, Graph graph, long frame, int length, long deadline) {
        Transport transport = position.transport;
        firstFrame = frame;
        frames = length;
        ticksPerFrame = TICKS_PER_BAR * transport.tempo * position.speed / (60.0 * rate * position.quartersInBar());
        long loop =
                transport.looping ? tickBefore(position.loopStartBar) : position.mayRestart ? tickBefore(0) : NO_LOOP;
        boolean exact = position.pausesExactly && position.continues;
        long here = exact ? plans.claimed() - ORIGIN : tickBefore(position.bar);
        boolean jumps = playing
                ? !transport.playing || !position.continues
                : position.pausesExactly ? !position.continues : !isSamePlace(landing, here);
        boolean news = jumps || loop != loopStart;
        loopEnd = tickBefore(transport.looping ? position.loopEndBar : MAX_BAR);
        loopStart = loop;
        playing = transport.playing;
        waits = position.waits;
        if (jumps) jump(plans, graph, here);
        if (news && hasPatterns(plans)) requests.signal();
        firstTick = plans.claimed() - ORIGIN;
        endTick = playing ? Math.max(firstTick, end()) : firstTick;
        if (!playing) return null;
        // Live, a slow planner is waited for once, and then its cues are played late until it has caught up.
        long now = System.nanoTime();
        long patience =
                deadline == Block.NO_DEADLINE ? deadline : wasPlanned || jumps ? now + (deadline - now) / 2 : now;
        wasPlanned = awaitPlan(plans, patience);
        CuePlan plan = usable(plans.claim(endTick - firstTick), plans);
        if (plan != null) played = plan;
        if (jumps) firstTick -= SAME_PLACE; // what was ready may start a little earlier, and is not late
        return plan;
    }

    private void jump(Handover<CuePlan> plans, Graph graph, long tick) {
        CuePlan old = played;
        played = null;
        for (int i = 0; old != null && i < old.sequences.length; i++) old.sequences[i].release(firstFrame, graph);
        landing = tick;
        readyPlan = plans.jump(ORIGIN + tick).afterJump(plans.jumps(), tick);
    }

    /** The first tick that rounds to a frame after this block. What lies on the end of a loop belongs to the bar after. */
    private long end() {
        double bar = Math.min(MAX_BAR, position.bar);
        long end = (long) Math.ceil(bar * TICKS_PER_BAR + (frames - HALF) * ticksPerFrame);
        boolean inLoop = position.transport.looping && bar < position.loopEndBar;
        return Math.min(end, tickBefore(inLoop ? position.loopEndBar : position.limitBar));
    }

    private static boolean hasPatterns(Handover<CuePlan> plans) {
        return plans.claim(0).sequences.length > 0;
    }

    private @Nullable CuePlan usable(CuePlan inForce, Handover<CuePlan> plans) {
        return inForce.allowsFor(plans.jumps()) ? inForce : readyPlan;
    }

    /** Tells whether the plan covers this block. */
    private boolean awaitPlan(Handover<CuePlan> plans, long deadline) {
        while (!closed && !beingReplaced && hasPatterns(plans)) {
            int seen = answers.count();
            CuePlan plan = usable(plans.claim(0), plans);
            long now = System.nanoTime();
            if (plan != null && plan.horizon >= endTick) return true;
            if (now >= deadline) return false;
            requests.signal();
            answers.await(seen, Math.min(deadline, now + LOOK_NANOS));
        }
        return true;
    }

    long firstTick() {
        return firstTick;
    }

    long endTick() {
        return endTick;
    }

    @Override
    public long frameAt(double bar) {
        return firstFrame + framesTo(bar * TICKS_PER_BAR);
    }

    @Override
    public long frameOf(long tick) {
        return firstFrame + (playing ? Math.max(0, Math.min(frames - 1, framesTo((double) tick))) : 0);
    }

    private long framesTo(double tick) {
        double away = (tick - position.bar * TICKS_PER_BAR) / ticksPerFrame;
        return (long) Math.floor(Math.min(away, (double) Clock.STOPPED) + HALF);
    }

    @Override
    public long describe(long frame, Transport transport) {
        transport.copy(position.transport);
        long later = frame - firstFrame;
        transport.continuousFrame += later;
        if (later != 0 && transport.playing) {
            double bars = later * ticksPerFrame / TICKS_PER_BAR;
            transport.frame += later;
            transport.position += bars * position.quartersInBar();
            transport.barStart +=
                    (Math.floor(position.bar + bars) - Math.floor(position.bar)) * position.quartersInBar();
        }
        return Long.MAX_VALUE;
    }

    @Override
    public boolean timelineIs(@Nullable BlockClock other) {
        return false;
    }

    // The rest is for the planner.

    public boolean isPlaying() {
        return playing;
    }

    /** Whether it has stopped, and nobody knows where it will start. */
    public boolean isStopped() {
        return !playing && !waits;
    }

    public double ticksPerFrame() {
        return ticksPerFrame;
    }

    /** The tick of the last jump. */
    public long landing() {
        return landing;
    }

    /** A tick, or {@link #NO_LOOP}. */
    public long loopStart() {
        return loopStart;
    }

    public long loopEnd() {
        return loopEnd;
    }

    /** Runs planning, and then sleeps for so long or until the audio thread needs more. */
    public void planAndRest(Runnable planning, Duration rest) {
        int seen = requests.count();
        planning.run();
        requests.await(seen, System.nanoTime() + rest.toNanos());
    }

    /** Wakes an audio thread that is waiting for a plan. */
    public void planned() {
        answers.signal();
    }

    /** While it is, nothing is planned, so the audio thread must not wait for a plan. */
    public void setBeingReplaced(boolean replaced) {
        beingReplaced = replaced;
        planned();
    }

    void close() {
        closed = true;
    }
}
