package twiddle.engine;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;

/** An event that waits in the event heap for its frame. */
final class PendingEvent {
    // Within one frame, events go by rank and then in the order they came.
    static final int RELEASE = 0;
    static final int SETTING = 1;
    static final int KEYSWITCH = 2;
    static final int NOTE = 3;
    static final int SHAPE = 4;

    /** The end of a note that sounds until its note-off comes. */
    static final double HELD = Double.POSITIVE_INFINITY;

    final Event event = new Event();
    long frame;
    int rank;
    long arrival;
    double endBar;

    /** The cue sequence or node that it came from. */
    @Nullable
    Object owner;

    static int rankOf(Event event) {
        if (event.kind == Event.NOTE_ON || event.kind == Event.NOTE_OFF) return NOTE;
        return event.kind == Event.EXPRESSION || event.kind == Event.POLY_PRESSURE || event.kind == Event.NOTE_PARAM
                ? SHAPE
                : SETTING;
    }

    boolean isBefore(PendingEvent other) {
        return isBefore(other.frame, other.rank, other.arrival);
    }

    boolean isBefore(long otherFrame, int otherRank, long otherArrival) {
        if (frame != otherFrame) return frame < otherFrame;
        return rank != otherRank ? rank < otherRank : arrival < otherArrival;
    }
}
