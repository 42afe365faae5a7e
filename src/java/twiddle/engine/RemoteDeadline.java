package twiddle.engine;

import twiddle.processor.Block;

/**
 * Works out how long one node may wait for another process, so that the nodes after it still finish the block in time.
 * Audio thread.
 */
final class RemoteDeadline {
    /** Of the time to spare. The rest is for later nodes that take longer than usual, and for the device. */
    private static final double SHARE = 0.8;

    private static final int BLOCKS_AVERAGED = 16;

    /** What the rest of a block usually takes once this node is done. */
    private long restNanos;

    private long spareNanos;
    private long finished;

    long within(long blockDeadline) {
        if (blockDeadline == Block.NO_DEADLINE) return blockDeadline;
        long now = System.nanoTime();
        spareNanos = Math.max(0, blockDeadline - now);
        return now + (long) (SHARE * Math.max(0, spareNanos - restNanos));
    }

    void nodeFinished() {
        finished = System.nanoTime();
    }

    /** A stall of the machine counts for no more than the time there was, or it would cost the next blocks too. */
    void blockFinished() {
        restNanos += (Math.min(spareNanos, System.nanoTime() - finished) - restNanos) / BLOCKS_AVERAGED;
    }
}
