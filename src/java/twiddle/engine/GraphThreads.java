package twiddle.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.StringConstants;
import twiddle.ffm.Futex;
import twiddle.ffm.Native;
import twiddle.ffm.RealTimePriority;
import twiddle.processor.Block;

/**
 * Runs a graph's independent steps on several threads, of which the caller's is one. Every sum is still made by one step
 * in a fixed order, so the output is the same on any number of threads. A thread with nothing to do sleeps.
 */
final class GraphThreads implements AutoCloseable {
    /** In a render the next work is usually this near, and no other program's audio is waiting for the core. */
    private static final long OFFLINE_SPIN_NANOS = 200_000;

    private final class Worker {
        final Futex wakeUps = new Futex();
        final AtomicBoolean asleep = new AtomicBoolean();

        /** Returns when there may be work, or for the caller's thread when the block is finished. */
        void rest() {
            for (long until = System.nanoTime() + spinNanos; isIdle() && System.nanoTime() < until; ) {
                Thread.onSpinWait();
            }
            int seen = wakeUps.count();
            asleep.set(true);
            if (isIdle()) wakeUps.await(seen, Futex.NO_DEADLINE);
            asleep.set(false);
        }

        private boolean isIdle() {
            ReadySteps ready = graph.ready;
            return ready.isEmpty() && !(equals(workers[0]) ? ready.isFinished() : closed);
        }

        boolean wake() {
            boolean wasAsleep = asleep.get() && asleep.compareAndSet(true, false);
            if (wasAsleep) wakeUps.signal();
            return wasAsleep;
        }
    }

    private final long spinNanos;
    private final Worker[] workers;
    private final AtomicLong workNanos = new AtomicLong();
    private volatile Graph graph;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    // Written before a block's steps are ready, and read by whoever has taken one.
    private BlockClock clock;
    private long start;
    private int frames;
    private long deadline;
    private int priority;

    GraphThreads(Graph graph, BlockClock clock, int extraThreads, boolean offline) {
        this.graph = graph;
        this.clock = clock;
        spinNanos = offline ? OFFLINE_SPIN_NANOS : 0;
        workers = Stream.generate(Worker::new).limit(extraThreads + 1L).toArray(Worker[]::new);
        int _ = RealTimePriority.ofThisThread(); // links it now, and not in a block
        for (int i = 1; i < workers.length; i++) {
            Worker helper = workers[i];
            Thread.ofPlatform()
                    .name((offline ? "twiddle-render-" : "twiddle-audio-") + i)
                    .daemon()
                    .start(() -> help(helper));
        }
    }

    /** The first run of any code loads classes and links calls, so it is made on a small graph that nobody hears. */
    void rehearse(Engine engine) {
        StringConstants.prepare(GraphThreads.class, Futex.class, AtomicIntegerArray.class, AtomicLongArray.class);
        Node source = Terminals.source(engine, 1, Block::silence);
        List<Node> sinks = List.of(Terminals.sink(engine, 1), Terminals.sink(engine, 1));
        List<Patch.Wire> wires = sinks.stream()
                .map(sink -> new Patch.Wire(new Patch.Port(source, 0, 0), new Patch.Port(sink, 0, 0), 1))
                .toList();
        Map<Node, Integer> nodes = Map.of(source, 0, sinks.getFirst(), 0, sinks.getLast(), 0);
        Alignment fork =
                new Alignment(new Patch(nodes, wires, List.of(), sinks.getFirst(), new Solo(List.of())), Map.of(), 1);
        run(Transition.steady(fork, 1), clock, 0, 1, Block.NO_DEADLINE);
        workers[0].asleep.set(true); // in that run, no thread may have had to be woken
        workers[0].wake();
    }

    /** Runs every step, and gives the nanoseconds of work that all threads did together. */
    long run(Graph blockGraph, BlockClock blockClock, long blockStart, int blockFrames, long blockDeadline) {
        graph = blockGraph;
        clock = blockClock;
        start = blockStart;
        frames = blockFrames;
        deadline = blockDeadline;
        priority = RealTimePriority.ofThisThread();
        blockGraph.ready.beginBlock();
        for (work(blockGraph); !blockGraph.ready.isFinished(); work(blockGraph)) workers[0].rest();
        Throwable thrown = failure;
        failure = null;
        if (thrown != null) throw Native.rethrow(thrown);
        return workNanos.getAndSet(0);
    }

    private void help(Worker self) {
        RealTimePriority own = new RealTimePriority();
        while (!closed) {
            self.rest();
            own.follow(priority);
            Graph current = graph;
            if (work(current) && current.ready.isFinished()) workers[0].wake();
        }
    }

    /** Runs steps for as long as any is ready, and tells whether there was one. */
    private boolean work(Graph on) {
        int step = on.ready.take();
        if (step == ReadySteps.NONE) return false;
        long began = System.nanoTime();
        for (; step != ReadySteps.NONE; step = on.ready.finish(step)) {
            if (!on.ready.isEmpty()) wakeOne();
            try {
                on.run(step, clock, start, frames, deadline);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }
        workNanos.addAndGet(System.nanoTime() - began);
        return true;
    }

    /** The one that wakes does the same in its turn, if there is still more to do. */
    private void wakeOne() {
        for (Worker worker : workers) if (worker.wake()) return;
    }

    /** Between blocks. */
    @Override
    public void close() {
        closed = true;
        for (Worker worker : workers) worker.wake();
    }
}
