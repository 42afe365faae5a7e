package twiddle.vst3;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import twiddle.processor.Block;
import twiddle.processor.Processor;

/** Runs a rig's blocks on a thread of its own until closed, and counts those whose first channel was silent. */
final class Player implements AutoCloseable {
    final AtomicLong blocks = new AtomicLong();
    final AtomicLong silent = new AtomicLong();
    private final CompletableFuture<Void> done;
    private volatile boolean stopped;

    Player(Rig rig) {
        Processor processor = rig.processor;
        Block block = rig.block;
        done = CompletableFuture.runAsync(
                () -> {
                    while (!stopped) {
                        processor.process(block);
                        if (block.outputs[0][0][block.frames - 1] == 0) silent.incrementAndGet();
                        blocks.incrementAndGet();
                        LockSupport.parkNanos(100_000);
                    }
                },
                Thread.ofPlatform()::start);
        awaitBlock();
    }

    void awaitBlock() {
        long seen = blocks.get();
        Rig.await(() -> blocks.get() > seen + 1 || done.isDone());
    }

    @Override
    public void close() {
        stopped = true;
        done.join();
    }
}
