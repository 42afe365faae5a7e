package twiddle.session;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.SerialExecutor;
import twiddle.engine.AudioThreadWait;
import twiddle.engine.Clock;
import twiddle.engine.Engine;
import twiddle.engine.OutsideClock;
import twiddle.live.DawFormat;
import twiddle.live.Playback;
import twiddle.planner.Planner;
import twiddle.set.Timing;
import twiddle.sync.Follower;
import twiddle.time.Timeline;

/** A live engine with its planner. A device with another sample rate needs another one. */
final class LiveEngine implements AutoCloseable {
    /** Longer periods are played in parts, so a change of buffer size disturbs no plugin. */
    private static final int MAX_BLOCK = 1024;

    @Limit("Threads that play a live set, one for each core (the system property twiddle.liveThreads lowers it)")
    static final int MAX_THREADS = 16;

    private static final Duration PLANNING_INTERVAL = Duration.ofMillis(50);

    /** Long enough for a device to pass on the last messages. */
    private static final double LAST_SECONDS = 0.1;

    final Engine engine;
    final Planner planner;
    final Playback playback;
    private final SerialExecutor plannerThread = new SerialExecutor("twiddle-planner");

    private volatile boolean started;

    LiveEngine(int rate, Timing timing, Consumer<Planner.Failure> onFailure) {
        this(
                new Engine(
                        new Clock(new Timeline(rate, timing.bpm(), timing.meter()), Clock.STOPPED, timing.grid()),
                        MAX_BLOCK,
                        false),
                null,
                onFailure);
    }

    LiveEngine(DawFormat daw, Timing timing, Consumer<Planner.Failure> onFailure) {
        this(Engine.following(daw.rate(), timing.grid(), daw.maxFrames(), daw.offline()), daw, onFailure);
    }

    private LiveEngine(Engine engine, @Nullable DawFormat daw, Consumer<Planner.Failure> onFailure) {
        this.engine = engine;
        planner = new Planner(engine, onFailure);
        playback = new Playback(engine, daw);
    }

    boolean isStarted() {
        return started;
    }

    /** Call this once a device is playing it, or a DAW may. */
    void run() {
        if (started) return;
        // A DAW spreads its tracks over the cores itself, and may not be sending blocks.
        if (engine.outsideClock() == null) {
            int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
            int threads = Math.min(cores, Integer.getInteger("twiddle.liveThreads", cores));
            if (threads > 1) engine.enlist(threads - 1);
            engine.setRunning(true);
        }
        started = true;
        plannerThread.every(PLANNING_INTERVAL, this::plan);
    }

    /** Behind an outside clock, the planner must answer a jump at once, and so waits on that clock. */
    private void plan() {
        for (OutsideClock outside; started && (outside = engine.outsideClock()) != null; )
            outside.planAndRest(planner::advance, PLANNING_INTERVAL);
        if (started) planner.advance();
    }

    /** Hands the position over to a follower, which goes on at the tempo in force until it has a leader. */
    Follower beginFollowing() {
        Follower follower = new Follower(engine, playback.times());
        playback.follow(follower);
        planner.switchTo(OutsideClock.inTicks(planner.clock().grid()), follower.clock());
        plannerThread.post(this::plan);
        return follower;
    }

    /** Goes back to twiddle's own clock, at the follower's place and tempo. */
    void endFollowing(Follower follower) {
        planner.switchTo(follower.leave(planner.clock().grid()), null);
        playback.follow(null);
    }

    /** Ends the notes and the clock while the device still runs, since a synthesizer on :midi-out outlives us. */
    void fallSilent() {
        if (!engine.isRunning() || !playback.midiOut().hasSent()) return;
        planner.clear();
        playback.midiOut().setClock(false);
        engine.releaseNotes();
        long until = engine.frame() + engine.patcher().latency() + (long) (LAST_SECONDS * engine.rate());
        boolean _ = AudioThreadWait.until(() -> engine.frame() >= until);
    }

    @Override
    public void close() {
        started = false;
        plannerThread.close();
        engine.close();
    }
}
