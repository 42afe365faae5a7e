package twiddle.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import twiddle.processor.Event;
import twiddle.processor.MidiMessages;

/**
 * The latest controller moves from MIDI input. The audio thread writes and never waits; one reader that falls a whole
 * ring behind misses the oldest. An entry is one word: the frame above 24 bits of MIDI message.
 */
public final class ControllerLog {
    private static final int ENTRIES = 4096;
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
        for (read = Math.max(read, end - ENTRIES); read < end; read++) {
            long entry = ring.get((int) (read % ENTRIES));
            Event event = MidiMessages.decode(
                    (int) (entry >> 16) & 0xFF, (int) (entry >> 8) & 0x7F, (int) entry & 0x7F, new Event());
            moves.add(new Move(entry >>> MESSAGE_BITS, event));
        }
        return moves;
    }
}
