package twiddle.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import twiddle.base.Limit;
import twiddle.data.Plain;

/**
 * The tempo map: an immutable function from bars to frames, with bar 0 at frame 0. Every position is computed in
 * closed form from the last tempo change, so nothing accumulates and nothing drifts.
 */
public final class Timeline {
    @Limit("Slowest tempo, in quarter notes a minute")
    public static final int MIN_BPM = 1;

    @Limit("Fastest tempo, in quarter notes a minute")
    public static final int MAX_BPM = 2000;

    /** Far above a double's error after days of frames, so that a time halfway between two always takes the later. */
    private static final double TIE = 1e-5;

    /** Never empty. The first has a steady tempo and also serves all earlier times. */
    private final Segment[] segments;

    public Timeline(int rate, double bpm, Meter meter) {
        this(List.of(new Segment(0, 0, 0, bpm, 0, meter, rate)));
    }

    private Timeline(List<Segment> segments) {
        this.segments = segments.toArray(Segment[]::new);
    }

    /** A user's tempo, checked. */
    public static double bpm(Object value) {
        return Plain.number(value, "The tempo", MIN_BPM, MAX_BPM);
    }

    public int rate() {
        return segments[0].rate();
    }

    /** The frame nearest to a time. */
    public long frameAt(double bar) {
        return nearest(segments[indexOfBar(bar)].frameAt(bar));
    }

    public double barAt(long frame) {
        return segmentAt(frame).barAt((double) frame);
    }

    /** {@link #barAt} so many frames, each {@code step} after the last. */
    public double[] barsAt(long frame, int step, int count) {
        double[] bars = new double[count];
        for (int i = 0; i < count; ) {
            int index = indexOfFrame(frame + (long) i * step);
            Segment segment = segments[index];
            int end = (int) Math.min(count, Math.ceilDiv(endOf(index, frame + (long) count * step) - frame, step));
            for (; i < end; i++) bars[i] = segment.barAt((double) (frame + (long) i * step));
        }
        return bars;
    }

    private long endOf(int index, long ifLast) {
        return index + 1 < segments.length ? nearest(segments[index + 1].frame()) : ifLast;
    }

    public double quarterAt(double bar) {
        return segments[indexOfBar(bar)].quarterAt(bar);
    }

    public double barAtQuarter(double quarter) {
        int low = 0;
        for (int high = segments.length - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (segments[middle].quarter() <= quarter) low = middle;
            else high = middle - 1;
        }
        Segment segment = segments[low];
        return segment.bar() + (quarter - segment.quarter()) / segment.meter().quarters();
    }

    public Segment segmentAt(long frame) {
        return segments[indexOfFrame(frame)];
    }

    /** The first frame after this one at which plugins must be told of a new tempo or meter; ramps step on the grid. */
    public long nextChange(long frame, int grid) {
        int index = indexOfFrame(frame);
        long next = endOf(index, Long.MAX_VALUE);
        return segments[index].slope() == 0 ? next : Math.min(next, (Math.floorDiv(frame, grid) + 1) * grid);
    }

    /** From a bar on, the tempo moves evenly to {@code bpm} over some bars, or at once. Meters stay as planned. */
    public Timeline withTempo(double bar, double bpm, double overBars) {
        int index = indexOfBar(bar);
        List<Segment> changed = upTo(index);
        Segment last = changed.getLast();
        if (overBars > 0) {
            double from = last.bpmAt(bar);
            changed.add(last.next(bar, from, (bpm - from) / overBars, last.meter()));
        }
        changed.add(changed.getLast().next(bar + overBars, bpm, 0, last.meter()));
        Timeline result = new Timeline(changed);
        for (int i = index + 1; i < segments.length; i++) {
            Meter meter = segments[i].meter();
            if (!meter.equals(segments[i - 1].meter())) result = result.withMeter(segments[i].bar(), meter);
        }
        return result;
    }

    /** From a bar on, bars have this meter. Tempos stay as planned. */
    public Timeline withMeter(double bar, Meter meter) {
        int index = indexOfBar(bar);
        List<Segment> changed = upTo(index);
        changed.add(segments[index].next(bar, segments[index].bpmAt(bar), segments[index].slope(), meter));
        for (int i = index + 1; i < segments.length; i++) {
            changed.add(changed.getLast().next(segments[i].bar(), segments[i].bpm(), segments[i].slope(), meter));
        }
        return new Timeline(changed);
    }

    /** The same from this frame on, without the history that a long performance would pile up. */
    public Timeline since(long frame) {
        int first = indexOfFrame(frame);
        while (segments[first].slope() != 0) first--;
        return new Timeline(Arrays.asList(segments).subList(first, segments.length));
    }

    private List<Segment> upTo(int index) {
        return new ArrayList<>(Arrays.asList(segments).subList(0, index + 1));
    }

    private int indexOfBar(double bar) {
        int low = 0;
        for (int high = segments.length - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (segments[middle].bar() <= bar) low = middle;
            else high = middle - 1;
        }
        return low;
    }

    private int indexOfFrame(long frame) {
        int low = 0;
        for (int high = segments.length - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (nearest(segments[middle].frame()) <= frame) low = middle;
            else high = middle - 1;
        }
        return low;
    }

    private static long nearest(double frame) {
        return (long) Math.floor(frame + 0.5 + TIE);
    }
}
