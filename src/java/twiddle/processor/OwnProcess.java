package twiddle.processor;

import java.util.Optional;

/** What a {@link Plugin} has besides if it runs in a process of its own, which is started again when it crashes. */
public interface OwnProcess {
    /** Empty while there is none. */
    Optional<Long> processId();

    /** Live blocks that were not back by their deadline. */
    long lateBlocks();

    /** Whether it has crashed too often to be started again by itself. */
    boolean isOff();

    /** Starts one that is off, and waits for that. */
    void restart();
}
