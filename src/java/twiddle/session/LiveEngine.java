package twiddle.session;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import twiddle.base.Limit;
import twiddle.engine.Clock;
import twiddle.engine.Engine;
import twiddle.live.Playback;
import twiddle.planner.Planner;
import twiddle.set.Timing;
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

    /** How long a stalled device may hold up closing. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final long POLL_NANOS = 1_000_000;

    final Engine engine;
    final Planner planner;
    final Playback playback;
    private final SerialExecutor plannerThread = new SerialExecutor("twiddle-planner");

    LiveEngine(int rate, Timing timing, Consumer<Planner.Failure> onFailure) {
        engine = new Engine(
                new Clock(new Timeline(rate, timing.bpm(), timing.meter()), Clock.STOPPED, timing.grid()),
                MAX_BLOCK,
                false);
        planner = new Planner(engine, onFailure);
        playback = new Playback(engine);
    }

    /** Call this once a device is playing it. */
    void run() {
        if (engine.isRunning()) return;
        int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
        int threads = Math.min(cores, Integer.getInteger("twiddle.liveThreads", cores));
        if (threads > 1) engine.enlist(threads - 1);
        engine.setRunning(true);
        plannerThread.every(PLANNING_INTERVAL, planner::advance);
    }

    /** Ends the notes and the clock while the device still runs, since a synthesizer on :midi-out outlives us. */
    void fallSilent() {
        if (!engine.isRunning() || !playback.midiOut().hasSent()) return;
        planner.clear();
        playback.midiOut().setClock(false);
        engine.releaseNotes();
        long until = engine.plans().claimed() + (long) (LAST_SECONDS * engine.rate());
        long began = System.nanoTime();
        while (engine.plans().claimed() < until && System.nanoTime() - began < PATIENCE.toNanos()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    @Override
    public void close() {
        plannerThread.close();
        engine.close();
    }
}
