package twiddle.sweep.worker;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Native;
import twiddle.sweep.results.ResultRow;

/** Hands out the places of a table to threads, and passes on their rows in order. */
final class PointQueue {
    /** How far the others may run ahead of a slow point, which bounds the rows that wait in memory. */
    private static final int MAX_AHEAD = 50_000;

    private final long end;
    private final Consumer<ResultRow> out;
    private final Map<Long, ResultRow> waiting = new HashMap<>();
    private long taken;
    private long passed;
    private int takers = 1;
    private boolean closed;
    private @Nullable Throwable failure;

    record Places(long from, long to) {
        boolean isEmpty() {
            return from == to;
        }
    }

    PointQueue(long from, long to, Consumer<ResultRow> out) {
        taken = from;
        passed = from;
        end = to;
        this.out = out;
    }

    /** The first place whose row has not been passed on. */
    synchronized long passed() {
        return passed;
    }

    synchronized void shareBetween(int threads) {
        takers = Math.max(1, threads);
    }

    /** Fewer towards the end, so that all threads finish together. None once it is over. */
    synchronized Places take(long most) throws InterruptedException {
        while (!closed && taken - passed >= MAX_AHEAD) wait();
        long from = taken;
        if (!closed) taken += Math.min(most, Math.ceilDiv(end - taken, 2L * takers));
        return new Places(from, taken);
    }

    /** After closing, a row may be the work of the interrupt, and is dropped. */
    synchronized void put(long place, ResultRow row) {
        if (closed) return;
        boolean wasFull = taken - passed >= MAX_AHEAD;
        waiting.put(place, row);
        for (ResultRow next; (next = waiting.remove(passed)) != null; passed++) out.accept(next);
        if (wasFull || passed == end) notifyAll();
    }

    synchronized void fail(Throwable cause) {
        if (!closed) failure = cause;
        close();
    }

    /** Whether all rows have been passed on. A thread's failure is thrown here. */
    @SuppressWarnings("WaitNotInLoop") // the caller loops
    synchronized boolean await(Duration time) throws InterruptedException {
        if (!closed && passed < end) wait(time.toMillis());
        if (failure != null) throw Native.rethrow(failure);
        return passed == end;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
