package twiddle.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs one unchanging graph on several threads, for offline renders. Each thread takes the next step in order and
 * waits for that step's sources. Every sum is still made by one step in a fixed order, so the output is the same on
 * any number of threads. The waits spin, which is why live play does not use this.
 */
final class RenderThreads implements AutoCloseable {
    private static final int SPINS = 2_000;
    private static final int YIELDS = 4_000;
    private static final long NAP_NANOS = 50_000;

    private final Graph graph;
    private final List<Thread> threads = new ArrayList<>();

    /** Tickets count steps over all blocks: ticket t is step t % steps of block t / steps. */
    private final AtomicLong nextTicket = new AtomicLong();

    private final AtomicLongArray blocksDone;
    private volatile long ticketsOpen;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private Clock clock;
    private long start;
    private int frames;

    RenderThreads(Graph graph, Clock clock, int extraThreads) {
        this.graph = graph;
        this.clock = clock;
        blocksDone = new AtomicLongArray(graph.steps.length);
        for (int i = 0; i < extraThreads; i++) {
            threads.add(Thread.ofPlatform().name("twiddle-render-" + i).daemon().start(this::help));
        }
    }

    void run(Clock blockClock, long blockStart, int blockFrames) {
        clock = blockClock;
        start = blockStart;
        frames = blockFrames;
        long open = ticketsOpen + graph.steps.length;
        ticketsOpen = open;
        while (nextTicket.get() < open) work();
        for (int step = 0; step < graph.steps.length; step++) await(step, open / graph.steps.length);
        if (failure instanceof RuntimeException thrown) throw thrown;
        if (failure instanceof Error thrown) throw thrown;
    }

    private void help() {
        for (int idle = 0; !closed; ) idle = work() ? 0 : pause(idle);
    }

    private boolean work() {
        long ticket = nextTicket.get();
        if (ticket >= ticketsOpen || !nextTicket.compareAndSet(ticket, ticket + 1)) return false;
        int step = (int) (ticket % graph.steps.length);
        long blocks = ticket / graph.steps.length + 1;
        try {
            for (int source : graph.steps[step].after) await(source, blocks);
            graph.run(step, clock, start, frames);
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            blocksDone.set(step, blocks);
        }
        return true;
    }

    private void await(int step, long blocks) {
        for (int idle = 0; blocksDone.get(step) < blocks && !closed; ) idle = pause(idle);
    }

    @SuppressWarnings("ThreadPriorityCheck") // only speed depends on the yield
    private static int pause(int idle) {
        if (idle < SPINS) Thread.onSpinWait();
        else if (idle < YIELDS) Thread.yield();
        else LockSupport.parkNanos(NAP_NANOS);
        return Math.min(idle + 1, YIELDS);
    }

    @Override
    public void close() {
        closed = true;
        try {
            for (Thread thread : threads) thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
