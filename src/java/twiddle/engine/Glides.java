package twiddle.engine;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;

/**
 * The runs of curve points that one node has not yet processed, in order of arrival. One run replaces many events, and
 * costs about as much as one. One thread at a time.
 */
final class Glides {
    /** All are looked at for each block. The points of any more go through the event heap. */
    private static final int CAPACITY = 64;

    private static final double[] NO_POINTS = {};

    static final class Run {
        /** Of the next point. */
        long frame;
        /** Its turn among the event heap's events of the same frame. */
        long arrival;

        private Knob.@Nullable Reach reach;
        private double[] positions = NO_POINTS;
        private int index;
        private int end;
        private int grid;

        void takeInto(Event event) {
            if (reach != null) event.param(reach.id(), reach.valueAt(positions[index]));
            frame = ++index < end ? frame + grid : Long.MAX_VALUE;
        }
    }

    private final Run[] runs;
    private int size;
    private long nextFrame = Long.MAX_VALUE;

    Glides(int parameters) {
        runs = new Run[Math.min(CAPACITY, 2 * parameters)];
        for (int i = 0; i < runs.length; i++) runs[i] = new Run();
    }

    boolean isFull() {
        return size == runs.length;
    }

    /** The points of a cue from one index up to another, of which the first is due at {@code frame}. */
    void add(long frame, Knob.Reach reach, Cue.Glide glide, int from, int to, long arrival) {
        Run run = runs[size++];
        run.frame = frame;
        run.arrival = arrival;
        run.reach = reach;
        run.positions = glide.positions();
        run.index = from;
        run.end = to;
        run.grid = glide.grid();
        nextFrame = Math.min(nextFrame, frame);
    }

    long nextFrame() {
        return nextFrame;
    }

    int size() {
        return size;
    }

    Run get(int index) {
        return runs[index];
    }

    /** After points were taken: drops the runs that are over. */
    void tidy() {
        long next = Long.MAX_VALUE;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            Run run = runs[i];
            if (run.frame == Long.MAX_VALUE) continue;
            if (run.frame < next) next = run.frame;
            if (kept < i) {
                runs[i] = runs[kept];
                runs[kept] = run;
            }
            kept++;
        }
        size = kept;
        nextFrame = next;
    }
}
