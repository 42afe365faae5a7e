package twiddle.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One player's cues in order of time, complete up to a horizon. Immutable. Frames count from bar 0. */
public final class CueSequence {
    private final Cursor cursor;
    private final Cue[] cues;
    private final long horizon;

    /** How far the audio thread has got. Every version of a cue sequence shares it, so no cue is played twice or skipped. */
    private static final class Cursor {
        /** Marks the player's notes. It stays the same under another clock. */
        final Object owner;

        volatile long done = Long.MIN_VALUE;

        @Nullable
        CueSequence sequence;

        int index;

        Cursor(Object owner) {
            this.owner = owner;
        }
    }

    /** An empty cue sequence for a player that starts at a frame. */
    public CueSequence(long start) {
        this(new Cursor(new Object()), new Cue[0], start);
    }

    /** An empty one in the units of another clock, which takes over this one's sounding notes. */
    public CueSequence continuedFrom(long start) {
        return new CueSequence(new Cursor(cursor.owner), new Cue[0], start);
    }

    /** Audio thread, before it is played: what lies before a frame has been played under another clock. */
    void skipTo(long frame) {
        cursor.done = Math.min(frame, horizon);
    }

    private CueSequence(Cursor cursor, Cue[] cues, long horizon) {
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
    public CueSequence extended(List<Cue> added, long newHorizon) {
        List<Cue> sorted = sorted(added);
        if (overlap(sorted)) sorted = sorted(pointByPoint(added));
        int first = indexOf(cursor.done);
        int kept = cues.length - first;
        Cue[] joined = Arrays.copyOfRange(cues, first, cues.length + sorted.size());
        for (int i = 0; i < sorted.size(); i++) joined[kept + i] = sorted.get(i);
        return new CueSequence(cursor, joined, newHorizon);
    }

    private static List<Cue> sorted(List<Cue> cues) {
        List<Cue> sorted = new ArrayList<>(cues);
        sorted.sort(Comparator.comparingLong(Cue::frame));
        return sorted;
    }

    /** Whether something falls among a glide's points, which then could not be played in order of time. */
    private static boolean overlap(List<Cue> sorted) {
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i - 1) instanceof Cue.Glide glide && sorted.get(i).frame() <= glide.lastFrame()) return true;
        }
        return false;
    }

    private static List<Cue> pointByPoint(List<Cue> cues) {
        List<Cue> points = new ArrayList<>();
        for (Cue cue : cues) {
            if (cue instanceof Cue.Glide glide) {
                for (int i = 0; i < glide.positions().length; i++) {
                    points.add(new Cue.Turn(glide.frameOf(i), glide.knob(), glide.positions()[i], true));
                }
            } else {
                points.add(cue);
            }
        }
        return points;
    }

    /** Without what was planned from a frame on. */
    public CueSequence cutAt(long frame) {
        if (frame >= horizon) return this;
        int whole = indexOf(frame);
        if (whole == cues.length || !(cues[whole] instanceof Cue.Glide glide) || glide.frame() >= frame) {
            return new CueSequence(cursor, Arrays.copyOf(cues, whole), frame);
        }
        Cue[] kept = Arrays.copyOf(cues, whole + 1);
        double[] positions = Arrays.copyOf(glide.positions(), glide.pointsBefore(frame));
        kept[whole] = new Cue.Glide(glide.frame(), glide.knob(), glide.grid(), positions);
        return new CueSequence(cursor, kept, frame);
    }

    /** Audio thread: ends its notes at an engine frame. */
    void release(long frame, Graph graph) {
        graph.release(frame, cursor.owner);
    }

    /** Audio thread: plays the cues before {@code end}, and returns how many of them were due before {@code start}. */
    int play(long start, long end, Dispatch dispatch) {
        Cursor at = cursor;
        if (!equals(at.sequence)) {
            at.sequence = this;
            at.index = indexOf(at.done);
        }
        int late = 0;
        boolean played = false;
        for (; at.index < cues.length && cues[at.index].frame() < end; at.index++) {
            Cue cue = cues[at.index];
            played = true;
            if (cue instanceof Cue.Glide glide) {
                late += dispatch.play(glide, glide.pointsBefore(at.done), glide.pointsBefore(end), start);
                if (glide.lastFrame() >= end) break;
            } else {
                if (cue.frame() < start) late++;
                dispatch.play(cue, Math.max(cue.frame(), start), at.owner);
            }
        }
        // A volatile write is dear, and while nothing is played the old value tells the same.
        if (played || end > horizon) at.done = Math.max(at.done, Math.min(end, horizon));
        return late;
    }

    /** Of the first cue that is not wholly before a frame. */
    private int indexOf(long frame) {
        int low = 0;
        for (int high = cues.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (cues[middle].lastFrame() < frame) low = middle + 1;
            else high = middle;
        }
        return low;
    }
}
