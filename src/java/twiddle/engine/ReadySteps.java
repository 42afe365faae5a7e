package twiddle.engine;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The steps of a graph whose sources have all run in this block, as a queue for any number of threads. It takes no
 * lock. Each step is added once in a block, so a ring with a place for each never overflows.
 */
final class ReadySteps {
    static final int NONE = -1;

    private final int count;
    private final int[] sources;
    private final int[][] followers;
    private final AtomicIntegerArray sourcesLeft;
    private final AtomicInteger stepsLeft = new AtomicInteger();

    /** An entry is its own place in the order of all that were ever added, times the count of steps, plus its step. */
    private final AtomicLongArray ring;

    private final AtomicLong added = new AtomicLong(1);
    private final AtomicLong taken = new AtomicLong(1);

    ReadySteps(NodeStep[] steps) {
        count = steps.length;
        sources = Arrays.stream(steps).mapToInt(step -> step.after.length).toArray();
        sourcesLeft = new AtomicIntegerArray(sources);
        ring = new AtomicLongArray(count);
        followers = new int[count][];
        int[] fanOut = new int[count];
        for (NodeStep step : steps) for (int source : step.after) fanOut[source]++;
        Arrays.setAll(followers, step -> new int[fanOut[step]]);
        for (int step = count - 1; step >= 0; step--) {
            for (int source : steps[step].after) followers[source][--fanOut[source]] = step;
        }
    }

    /** Adds the steps that have no source, which come first in a graph. The last block must be finished. */
    void beginBlock() {
        stepsLeft.set(count);
        for (int step = 0; step < count && sources[step] == 0; step++) add(step);
    }

    boolean isFinished() {
        return stepsLeft.get() == 0;
    }

    boolean isEmpty() {
        long place = taken.get();
        return ring.get((int) (place % count)) / count < place;
    }

    /** A step for the caller to run, or {@link #NONE}. */
    int take() {
        while (true) {
            long place = taken.get();
            long entry = ring.get((int) (place % count));
            if (entry / count < place) return NONE;
            if (taken.compareAndSet(place, place + 1)) return (int) (entry % count);
        }
    }

    /**
     * Notes that a step has run, and gives the caller's next. That is one which it has just made ready, if there is
     * one, so that a track stays on the core that has its samples.
     */
    int finish(int step) {
        int next = NONE;
        for (int follower : followers[step]) {
            if (sourcesLeft.decrementAndGet(follower) > 0) continue;
            sourcesLeft.set(follower, sources[follower]);
            if (next == NONE) next = follower;
            else add(follower);
        }
        stepsLeft.decrementAndGet();
        return next == NONE ? take() : next;
    }

    private void add(int step) {
        long place = added.getAndIncrement();
        ring.set((int) (place % count), place * count + step);
    }
}
