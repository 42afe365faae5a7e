package twiddle.mainthread;

import java.util.concurrent.TimeUnit;

/** A timer or a file descriptor that the main thread attends to. */
public final class LoopSource implements MainThread.Watch {
    public static final int NO_FD = -1;

    final Callee callee;
    public final int fd;
    final Runnable work;
    private final long periodNanos;
    private long due;
    private volatile boolean closed;

    private LoopSource(Callee callee, int fd, long periodNanos, Runnable work) {
        this.callee = callee;
        this.fd = fd;
        this.periodNanos = periodNanos;
        this.work = work;
    }

    public static LoopSource timer(Callee callee, long millis, Runnable work) {
        LoopSource timer = new LoopSource(
                callee, NO_FD, TimeUnit.MILLISECONDS.toNanos(Math.clamp(millis, 1, Integer.MAX_VALUE)), work);
        timer.due = System.nanoTime() + timer.periodNanos;
        return timer;
    }

    public static LoopSource readable(Callee callee, int fd, Runnable work) {
        return new LoopSource(callee, fd, 0, work);
    }

    long nanosLeft(long now) {
        return fd == NO_FD ? due - now : Long.MAX_VALUE;
    }

    /** Timers fall on multiples of their period, so that those of many plugins share one wake-up. */
    void rearm(long now) {
        due = (Math.floorDiv(now, periodNanos) + 1) * periodNanos;
    }

    boolean isOver() {
        return closed || callee.isHung();
    }

    @Override
    public void close() {
        closed = true;
        MainLoop.remove(this);
    }
}
