package twiddle.hosting;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import twiddle.mainthread.Callee;
import twiddle.mainthread.MainThread;
import twiddle.mainthread.PluginThread;
import twiddle.processor.Setup;

/**
 * Decides whether the audio thread or the main thread may run a processor. Each side raises its own flag and then
 * reads the other's, so at least one sees the other, and the audio thread never waits.
 */
public final class ProcessorAccess {
    /** The audio thread may process. */
    public static final int FREE = 0;

    /** The main thread is using the plugin. The audio thread may gather events, but not call it. */
    public static final int HELD = 1;

    /** The audio thread may touch nothing, ever again. */
    public static final int RETIRED = 2;

    public static final long NAP_NANOS = 100_000;

    /** How long an audio thread may stay away, beyond two blocks, and still count as running. */
    private static final long GRACE_NANOS = 200_000_000;

    /** Odd while the audio thread is inside a block. */
    private final AtomicLong passes = new AtomicLong();

    private volatile int state = FREE;
    private long audioThread;

    /** The progress at which no audio thread was last found running, so that later calls do not wait for one again. */
    private volatile long idleAt = -1;

    /** Audio thread: begins a block, which {@link #leave} must end, and gives what is allowed in it. */
    public int enter() {
        audioThread = Thread.currentThread().threadId();
        passes.set(passes.getPlain() + 1);
        return state;
    }

    /** Audio thread, after {@link #enter}: a render has no deadline, and must not have a hole in it. */
    int awaitRelease(Callee callee) {
        int allowed = HELD;
        while (allowed == HELD && !callee.isHung()) {
            leave();
            LockSupport.parkNanos(NAP_NANOS);
            MainThread.replaceIfStuck();
            allowed = enter();
        }
        return allowed;
    }

    public void leave() {
        passes.setRelease(passes.getPlain() + 1);
    }

    /** A number that changes as long as blocks are being processed. */
    public long progress() {
        return passes.get();
    }

    public boolean isRetired() {
        return state == RETIRED;
    }

    public boolean isInsideBlock() {
        return passes.get() % 2 == 1 && audioThread == Thread.currentThread().threadId();
    }

    /** Main thread: waits out a block in progress. */
    public void claim(int wanted) {
        forbid(wanted);
        long seen = passes.get();
        while (seen % 2 == 1 && passes.get() == seen) {
            LockSupport.parkNanos(NAP_NANOS);
            PluginThread.haltIfReplaced();
        }
    }

    /** Takes effect from the next block on. Nothing undoes retirement. */
    public synchronized void forbid(int wanted) {
        if (state != RETIRED) state = wanted;
    }

    public void release() {
        forbid(FREE);
    }

    /** How long a running audio thread may be away. */
    public static long patienceNanos(Setup setup) {
        return GRACE_NANOS + (long) (2e9 * setup.maxBlock() / setup.sampleRate());
    }

    /** Any thread: lets a running audio thread take the changes up to a mark, which costs it no block. */
    public void awaitChanges(PendingChanges pending, long mark, Setup setup) {
        long seen = progress();
        if (setup.offline() || seen == idleAt) return;
        long deadline = System.nanoTime() + patienceNanos(setup);
        while (!pending.hasReached(mark)) {
            if (System.nanoTime() - deadline > 0) {
                idleAt = seen;
                return;
            }
            LockSupport.parkNanos(NAP_NANOS);
        }
    }
}
