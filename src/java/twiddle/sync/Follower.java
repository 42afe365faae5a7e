package twiddle.sync;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.StringConstants;
import twiddle.device.Period;
import twiddle.engine.AudioThreadWait;
import twiddle.engine.Clock;
import twiddle.engine.Engine;
import twiddle.engine.OutsideClock;
import twiddle.engine.OutsidePosition;
import twiddle.ffm.Futex;
import twiddle.processor.Transport;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/**
 * Moves an engine's outside clock towards a leader. A small error is made up by playing a little faster or slower, which
 * loses no note. After a large one it jumps; or, if the leader shares only its phase, it finishes its bar and waits for
 * the leader's next. Audio thread, except where it says.
 */
public final class Follower {
    @Limit(
            "Milliseconds from a leader that are made up by playing faster or slower; after more, twiddle jumps or waits")
    static final int MAX_STEERED_MILLIS = 300;

    private static final double MAX_STEERING = 0.25;
    private static final long NO_ORIGIN = Long.MIN_VALUE;

    /** A leader, with the milliseconds by which twiddle is to be ahead of it. */
    private record Choice(Leader leader, double earlyMillis) {}

    private record Wish(double bpm, Meter meter) {}

    private final Engine engine;
    private final OutsideClock clock;
    private final OutsidePosition position;
    private final Transport transport;
    private final LeaderPosition said;
    private final AtomicReference<@Nullable Wish> wish = new AtomicReference<>();
    private volatile @Nullable Choice choice;
    private volatile boolean leaving;
    private volatile long origin = NO_ORIGIN;
    private volatile double tempo;
    private volatile int numerator;
    private volatile int denominator;
    private volatile boolean playing = true;

    private volatile long blocks;
    private boolean active;
    private boolean waiting;
    private double nextBar;
    private int lastPlayed;

    /** Any thread. */
    public Follower(Engine engine, FrameTimes times) {
        this.engine = engine;
        said = new LeaderPosition(engine.rate(), times);
        clock = new OutsideClock(engine.rate());
        position = clock.position;
        transport = position.transport;
        position.pausesExactly = true;

        StringConstants.prepare(
                Follower.class,
                LeaderPosition.class,
                TickFit.class,
                TickCount.class,
                LineSums.class,
                Futex.class,
                MidiClockLeader.class,
                JackLeader.class,
                LinkLeader.class);
    }

    /** Whether the music moves with the device's frames, and not with the time of day, so that it can be exported. */
    public boolean canFreewheel() {
        Choice now = choice;
        return now != null && now.leader instanceof JackLeader;
    }

    /** Sets the position for the engine's next block, and returns that block's length: at most so many frames. */
    public int next(Period period, int offset, int frames, int latency) {
        said.latency = latency;
        if (engine.takeUpClock()) {
            active = engine.outsideClock() != null;
            nextBar = position.bar;
        }
        if (!active) return frames;
        Choice now = leaving ? null : choice;
        fillInOwn(offset, now == null ? 0 : now.earlyMillis);
        int length = now == null ? frames : now.leader.read(period, frames, said);
        transport.tempo = said.tempo;
        transport.numerator = said.numerator;
        transport.denominator = said.denominator;
        position.bar = nextBar;
        position.continues = true;
        position.speed = 1;
        position.limitBar = said.limitBar;
        boolean byPhase = now != null && now.leader.sharesPhaseOnly();
        position.mayRestart = now != null && !byPhase;
        waiting &= byPhase && said.playing;
        if (!Double.isNaN(said.jumpedTo)) jump(said.jumpedTo);
        if (leaving) alignToFrames();
        else if (said.playing && byPhase) length = followPhase(length);
        else if (said.playing) followBar(length);
        transport.playing = said.playing && !waiting;
        position.waits = waiting;
        publish(length);
        return length;
    }

    private void fillInOwn(int offset, double earlyMillis) {
        // JACK's transport has one tempo for a whole period.
        Wish wanted = offset > 0 || wish.get() == null ? null : wish.getAndSet(null);
        said.frame = engine.frame();
        said.offset = offset;

        said.early = (int) Math.round(earlyMillis * said.rate / 1000);
        said.bar = nextBar;
        said.tempo = wanted == null ? transport.tempo : wanted.bpm;
        said.numerator = wanted == null ? transport.numerator : wanted.meter.beats();
        said.denominator = wanted == null ? transport.denominator : wanted.meter.unit();
        said.playing = playing || leaving;
        said.speed = 1;
        said.jumpedTo = Double.NaN;
        said.limitBar = OutsideClock.MAX_BAR;
    }

    private void jump(double bar) {
        position.bar = bar;
        position.continues = false;
        transport.frame = Math.round(bar / said.barsPerFrame());
    }

    /** In bars. A start cannot be foreseen, so what twiddle should be ahead by has to be made up too. */
    private double steeredRange() {
        return (MAX_STEERED_MILLIS * said.rate / 1000.0 + said.latency + Math.abs(said.early)) * said.barsPerFrame();
    }

    private void followBar(int frames) {
        if (Math.abs(said.bar - position.bar) > steeredRange()) jump(said.bar);
        steer(said.bar - position.bar, frames);
    }

    private void steer(double error, int frames) {
        double needed = error / (frames * said.barsPerFrame() * said.speed);
        position.speed = said.speed * (1 + Math.max(-MAX_STEERING, Math.min(MAX_STEERING, needed)));
    }

    private int followPhase(int frames) {
        double perFrame = said.barsPerFrame();
        double apart = said.bar - position.bar;
        double error = apart - Math.rint(apart);
        boolean near = Math.abs(error) <= Math.min(0.25, steeredRange());
        if (near && (!waiting || error > -perFrame)) {
            waiting = false;
            steer(error, frames);
            return frames;
        }
        // What lies just before a bar line is held back with it, so the line counts as reached a frame to either side.
        double line = Math.ceil(position.bar - perFrame);
        waiting = line - position.bar < perFrame;
        if (waiting) position.bar = line;
        position.limitBar = line;
        double ahead = waiting ? Math.ceil(said.bar) - said.bar : line - position.bar;
        return (int) Math.max(1, Math.min(frames, ahead / perFrame));
    }

    /** Puts bar 0 on a whole frame, as twiddle's own clock has it. */
    private void alignToFrames() {
        long zero = origin != NO_ORIGIN ? origin : said.frame - Math.round(position.bar / said.barsPerFrame());
        position.bar = (said.frame - zero) * said.barsPerFrame();
        origin = zero;
    }

    private void publish(int frames) {
        transport.position = position.bar * position.quartersInBar();
        transport.barStart = Math.floor(position.bar + said.barsPerFrame() / 2) * position.quartersInBar();
        transport.continuousFrame = said.frame;
        if (position.continues) transport.frame += lastPlayed;
        lastPlayed = transport.playing ? frames : 0;
        nextBar = position.bar + lastPlayed * said.barsPerFrame() * position.speed;
        tempo = said.tempo;
        numerator = said.numerator;
        denominator = said.denominator;
        playing = said.playing;
        long count = blocks + 1;
        blocks = count;
    }

    // The rest is for the change thread.

    public OutsideClock clock() {
        return clock;
    }

    /** When this returns, the leader has been read, and the earlier one will not be again. */
    public void follow(Leader leader, double earlyMillis) {
        choice = new Choice(leader, earlyMillis);
        leaving = false;
        origin = NO_ORIGIN;
        boolean _ = awaitBlock();
    }

    /** Waits until a block has been made that began after this call. */
    public boolean awaitBlock() {
        long seen = blocks;
        return AudioThreadWait.until(() -> blocks > seen + 1);
    }

    /** Holds from the next block, unless the leader says otherwise. */
    public void setTiming(double bpm, Meter meter) {
        wish.set(new Wish(bpm, meter));
    }

    public double tempo() {
        return tempo;
    }

    public Meter meter() {
        return new Meter(numerator, denominator);
    }

    /** False while the leader is stopped. */
    public boolean isPlaying() {
        return playing;
    }

    /** Plays on at a steady tempo, and gives a clock of twiddle's own that does just the same. */
    public Clock leave(int grid) {
        leaving = true;
        if (awaitBlock()) return new Clock(new Timeline(engine.rate(), tempo, meter()), origin, grid);
        leaving = false;
        throw AudioThreadWait.stalled();
    }
}
