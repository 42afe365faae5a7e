package twiddle.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One player's cues in order of time, complete up to a horizon. Immutable. Frames count from bar 0. */
public final class Lane {
    private final Cursor cursor;
    private final Cue[] cues;
    private final long horizon;

    /** How far the audio thread has got. Every version of a lane shares it, so no cue is played twice or skipped. */
    private static final class Cursor {
        volatile long done;

        @Nullable
        Lane lane;

        int index;
    }

    /** An empty lane for a player that starts at a frame. */
    public Lane(long start) {
        this(new Cursor(), new Cue[0], start);
        cursor.done = Long.MIN_VALUE;
    }

    private Lane(Cursor cursor, Cue[] cues, long horizon) {
        this.cursor = cursor;
        this.cues = cues;
        this.horizon = horizon;
    }

    public long horizon() {
        return horizon;
    }

    /** Every cue before this frame has been played. */
    public long done() {
        return cursor.done;
    }

    /** With the cues from the old horizon up to a new one, and without those already played. */
    public Lane extended(List<Cue> added, long newHorizon) {
        List<Cue> sorted = new ArrayList<>(added);
        sorted.sort(Comparator.comparingLong(Cue::frame));
        int first = indexOf(cursor.done);
        int kept = cues.length - first;
        Cue[] joined = Arrays.copyOfRange(cues, first, cues.length + sorted.size());
        for (int i = 0; i < sorted.size(); i++) joined[kept + i] = sorted.get(i);
        return new Lane(cursor, joined, newHorizon);
    }

    /** Without what was planned from a frame on. */
    public Lane cutAt(long frame) {
        return frame >= horizon ? this : new Lane(cursor, Arrays.copyOf(cues, indexOf(frame)), frame);
    }

    /** Audio thread: plays the cues before {@code end}, and returns how many of them were due before {@code start}. */
    int play(long start, long end, Dispatch dispatch) {
        Cursor at = cursor;
        if (!equals(at.lane)) {
            at.lane = this;
            at.index = indexOf(at.done);
        }
        int late = 0;
        int first = at.index;
        for (; at.index < cues.length && cues[at.index].frame() < end; at.index++) {
            Cue cue = cues[at.index];
            if (cue.frame() < start) late++;
            dispatch.play(cue, Math.max(cue.frame(), start), at);
        }
        // A volatile write is dear, and while nothing is played the old value tells the same.
        if (at.index > first || end > horizon) at.done = Math.max(at.done, Math.min(end, horizon));
        return late;
    }

    private int indexOf(long frame) {
        int low = 0;
        for (int high = cues.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (cues[middle].frame() < frame) low = middle + 1;
            else high = middle;
        }
        return low;
    }
}
