package twiddle.vst3.audio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import twiddle.mainthread.PluginThread;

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

    /** Odd while the audio thread is inside a block. */
    private final AtomicLong passes = new AtomicLong();

    private volatile int state = FREE;
    private long audioThread;

    /** Audio thread: begins a block, which {@link #leave} must end, and gives what is allowed in it. */
    public int enter() {
        audioThread = Thread.currentThread().threadId();
        passes.set(passes.getPlain() + 1);
        return state;
    }

    public void leave() {
        passes.setRelease(passes.getPlain() + 1);
    }

    /** A number that changes as long as blocks are being processed. */
    public long progress() {
        return passes.get();
    }

    boolean isRetired() {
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
}
