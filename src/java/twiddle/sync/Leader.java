package twiddle.sync;

import twiddle.device.Period;
import twiddle.time.Meter;

/** Another program's time. */
public interface Leader extends AutoCloseable {
    /** Audio thread: says where it is, and returns for how many of the next frames that holds; at least one. */
    int read(Period period, int frames, LeaderPosition position);

    /** Audio thread. Whether only its place within the bar counts, and not the number of the bar. */
    default boolean sharesPhaseOnly() {
        return false;
    }

    // The rest is for the change thread.

    /** Whether anybody is there to follow. */
    boolean isPresent();

    /** Whether the tempo is the other program's alone just now. */
    boolean ownsTempo();

    /** Hears of the time signature, and of a tempo that the user has set unless that is NaN. */
    default void propose(double bpm, Meter meter) {}

    /** Called many times a second. */
    default void tend() {}

    @Override
    default void close() {}
}
