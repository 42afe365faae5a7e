package twiddle.engine;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Transport;

/** Where the music is among the engine's frames, in the block that is being made. Audio thread. */
public sealed interface BlockClock permits Clock, OutsideClock {
    /** The engine frame of a bar. */
    long frameAt(double bar);

    /** The engine frame at which to play a cue that was planned for a time, counted from bar 0. */
    long frameOf(long planned);

    /** Fills in the transport for a frame, and returns the frame up to which tempo and meter stay as they are. */
    long describe(long frame, Transport transport);

    /** Whether notes are sure to end on the same frames under both. */
    boolean timelineIs(@Nullable BlockClock other);
}
