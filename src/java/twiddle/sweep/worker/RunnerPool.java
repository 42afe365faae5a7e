package twiddle.sweep.worker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;
import twiddle.sweep.SweepJob;
import twiddle.sweep.results.ResultRow;

/** The runners of one sweep, and the threads that keep them busy. Closing it closes them all. */
public final class RunnerPool implements AutoCloseable {
    private static final int MAX_BATCH = 1024;
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration GRACE = Duration.ofMillis(500);

    private final RunnerSource backend;
    private final WorkerSettings settings;
    private final UserFunctionStopper userFunctions = new UserFunctionStopper();
    private final List<RequestRunner> runners = new ArrayList<>();
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    /** Whether a runner may still be busy. */
    private volatile boolean unfinished;

    public RunnerPool(SweepJob sweep, RunnerSource backend) {
        this.backend = backend;
        settings = WorkerSettings.of(sweep);
    }

    /** Starts as many runners as so many points could use. */
    public void warm(long points) {
        for (int i = 0; i < Math.min(points, backend.width()); i++) runner(i).warm();
    }

    private RequestRunner runner(int number) {
        if (number == runners.size()) runners.add(backend.open(settings));
        return runners.get(number);
    }

    /**
     * Does something with one runner, on a new thread. A runner may lower its thread's priority, which cannot be
     * raised again.
     */
    public <T> T withRunner(Function<RequestRunner, T> work) throws InterruptedException {
        RequestRunner runner = runner(0);
        FutureTask<T> task = new FutureTask<>(() -> work.apply(runner));
        unfinished = true;
        start(task);
        try {
            T result = task.get();
            unfinished = false;
            return result;
        } catch (ExecutionException e) {
            throw Native.rethrow(e.getCause() == null ? e : e.getCause());
        }
    }

    /**
     * Renders the points from one place up to another, and gives their rows in order, one thread at a time.
     *
     * @param tick runs on the caller's thread, some ten times a second
     */
    public void run(
            long from,
            long to,
            LongFunction<BatchDispatcher.Point> points,
            BatchDispatcher batch,
            Consumer<ResultRow> rows,
            Runnable tick)
            throws InterruptedException {
        PointQueue queue = new PointQueue(from, to, rows);
        try {
            unfinished = true;
            long began = System.nanoTime();
            int lanes = 0;
            do {
                // A cluster's width grows as its executors arrive.
                for (int wanted = (int) Math.min(to - from, backend.width()); lanes < wanted; lanes++) {
                    RequestRunner runner = runner(lanes);
                    start(() -> feed(runner, queue, points, batch));
                }
                queue.shareBetween(lanes);
                tick.run();
                long done = queue.passed() - from;
                if (done > 0) backend.expect((System.nanoTime() - began) / 1e9 * (to - from - done) / done);
            } while (!queue.await(TICK));
            unfinished = false;
        } finally {
            queue.close();
        }
    }

    /** Batches grow until they take the time that suits the backend. */
    private void feed(
            RequestRunner runner, PointQueue queue, LongFunction<BatchDispatcher.Point> points, BatchDispatcher batch) {
        try {
            for (long size = 1; ; ) {
                PointQueue.Places places = queue.take(size);
                if (places.isEmpty()) return;
                long began = System.nanoTime();
                List<BatchDispatcher.Point> some = LongStream.range(places.from(), places.to())
                        .mapToObj(points)
                        .toList();
                List<Long> indexes =
                        some.stream().map(BatchDispatcher.Point::index).toList();
                batch.run(
                        runner,
                        some,
                        userFunctions,
                        row -> queue.put(places.from() + Collections.binarySearch(indexes, row.index()), row));
                long fitting = backend.batchTime().toNanos() * some.size() / Math.max(1, System.nanoTime() - began);
                size = Math.clamp(fitting, 1, Math.min(4 * size, MAX_BATCH));
            }
        } catch (Throwable failure) {
            queue.fail(failure);
        }
    }

    private void start(Runnable work) {
        threads.removeIf(thread -> !thread.isAlive());
        threads.add(Thread.ofPlatform().name("twiddle-sweep").daemon().start(work));
    }

    /** A thread that is still there after its runner has gone is in a user's endless function. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        threads.forEach(Thread::interrupt);
        runners.forEach(unfinished ? RequestRunner::close : RequestRunner::finish);
        long deadline = System.nanoTime() + GRACE.toNanos();
        try {
            for (Thread thread : threads) thread.join(Duration.ofNanos(deadline - System.nanoTime()));
            userFunctions.stopAll();
        } catch (InterruptedException _) {
            interrupted = true;
        }
        if (interrupted) Thread.currentThread().interrupt();
    }

    public static TwiddleException interrupted(String message, InterruptedException cause) {
        Thread.currentThread().interrupt();
        // With the cause attached, the REPL would say no more than "Interrupted."
        TwiddleException stop = new TwiddleException(message);
        stop.addSuppressed(cause);
        return stop;
    }
}
