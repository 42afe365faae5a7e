package twiddle.base;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs tasks one at a time, on a thread of its own. */
public final class SerialExecutor implements AutoCloseable {
    private final ScheduledThreadPoolExecutor executor;
    private volatile @Nullable Thread thread;

    public SerialExecutor(String name) {
        executor = new ScheduledThreadPoolExecutor(1, work -> {
            Thread made = Thread.ofPlatform().name(name).daemon().unstarted(work);
            thread = made;
            return made;
        });
    }

    /** Waits for the result. An interrupted caller stops waiting, and the work goes on to its end. */
    public <T> T call(Supplier<T> work) {
        if (Thread.currentThread().equals(thread)) return work.get();
        try {
            return executor.submit(work::get).get();
        } catch (RejectedExecutionException e) {
            throw new TwiddleException("twiddle has been closed.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("Interrupted.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TwiddleException ours)
                throw new TwiddleException(TwiddleException.describe(ours), ours);
            if (e.getCause() instanceof RuntimeException unchecked) throw unchecked;
            throw new IllegalStateException(e.getCause());
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    /** Does not wait. A failure becomes a notice. */
    public void post(Runnable work) {
        try {
            executor.execute(reporting(work));
        } catch (RejectedExecutionException _) {
            // Closed, so there is nothing left to act on.
        }
    }

    public void every(Duration interval, Runnable work) {
        var _ = executor.scheduleWithFixedDelay(reporting(work), 0, interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    private Runnable reporting(Runnable work) {
        return () -> {
            try {
                if (!executor.isShutdown()) work.run();
            } catch (RuntimeException | Error e) {
                // The executor would keep an Error to itself, and never repeat the work.
                Notices.say(TwiddleException.describe(e));
            }
        };
    }

    /** Does not wait. */
    @Override
    public void close() {
        executor.shutdown();
    }
}
