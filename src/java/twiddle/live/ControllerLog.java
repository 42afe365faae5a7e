package twiddle.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import twiddle.base.Limit;
import twiddle.processor.Event;
import twiddle.processor.MidiMessages;

/**
 * The latest controller moves from MIDI input. The audio thread writes and never waits; one reader that falls a whole
 * ring behind misses the oldest. An entry is one word: the frame above 24 bits of MIDI message.
 */
public final class ControllerLog {
    @Limit("Controller moves waiting to be learned or remembered; more push out the oldest")
    static final int MAX_WAITING = 4096;

    /** One more, for the entry that is being written. */
    private static final int ENTRIES = MAX_WAITING + 1;

    private static final int MESSAGE_BITS = 24;

    /** A controller event at an engine frame. */
    public record Move(long frame, Event event) {}

    private final AtomicLongArray ring = new AtomicLongArray(ENTRIES);
    private volatile long written;
    private long read;

    void add(long frame, Event control) {
        long count = written;
        ring.set((int) (count % ENTRIES), frame << MESSAGE_BITS | MidiMessages.encode(control));
        written = count + 1;
    }

    /** Those since the last call. */
    public List<Move> take() {
        List<Move> moves = new ArrayList<>();
        long end = written;
        for (read = Math.max(read, end - MAX_WAITING); read < end; read++) {
            long entry = ring.get((int) (read % ENTRIES));
            if (written - read > MAX_WAITING) continue; // overtaken: this may be a later move, which is still to come
            Event event = MidiMessages.decode(
                    (int) (entry >> 16) & 0xFF, (int) (entry >> 8) & 0x7F, (int) entry & 0x7F, new Event());
            moves.add(new Move(entry >>> MESSAGE_BITS, event));
        }
        return moves;
    }
}
