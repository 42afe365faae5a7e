package twiddle.device;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times callbacks. The audio thread writes; any thread reads. */
@SuppressWarnings("NonAtomicVolatileUpdate") // there is one writer at a time
final class CallbackTimer {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final double LOAD_MEMORY_NANOS = 0.5e9;

    private static final int KEPT_OVERRUNS = 4096;

    private final long[] overrunStarts = new long[KEPT_OVERRUNS];
    private final long[] overrunEnds = new long[KEPT_OVERRUNS];
    private final AtomicLong xruns = new AtomicLong();
    private volatile long callbacks;
    private volatile long overruns;
    private volatile long lateWakeups;
    private volatile long longestNanos;
    private volatile long allocatedBytes;
    private volatile double load;

    private @Nullable Thread thread;
    private long threadBytes;
    private long began;
    private long due;
    private long periodNanos;

    @SuppressWarnings("ReferenceEquality")
    void begin(long called, long periodNanos) {
        this.periodNanos = periodNanos;
        began = called;
        if (thread != Thread.currentThread()) {
            thread = Thread.currentThread();
            threadBytes = THREADS.getCurrentThreadAllocatedBytes();
        } else if (began - due > periodNanos) {
            lateWakeups++;
        }
    }

    void end() {
        // Counted from one end to the next, so that what the device allocates between callbacks shows too.
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        allocatedBytes += bytes - threadBytes;
        threadBytes = bytes;
        long spent = System.nanoTime() - began;
        due = began + Math.max(spent, periodNanos);
        if (spent > periodNanos) {
            int place = (int) (overruns % KEPT_OVERRUNS);
            overrunStarts[place] = began;
            overrunEnds[place] = began + spent;
            overruns++;
        }
        if (spent > longestNanos) longestNanos = spent;
        load += ((double) spent / periodNanos - load) * Math.min(1, periodNanos / LOAD_MEMORY_NANOS);
        callbacks++;
    }

    void addXruns(long count) {
        xruns.addAndGet(count);
    }

    Stats stats() {
        return new Stats(callbacks, overruns, lateWakeups, xruns.get(), load, longestNanos, allocatedBytes);
    }

    List<Overrun> latestOverruns() {
        return IntStream.range(0, (int) Math.min(overruns, KEPT_OVERRUNS))
                .mapToObj(i -> new Overrun(overrunStarts[i], overrunEnds[i]))
                .toList();
    }
}
