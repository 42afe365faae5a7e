package twiddle.planner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.data.Ratio;
import twiddle.pattern.Span;
import twiddle.time.Timeline;

/**
 * The frames {@code from} up to {@code to}, of a part that plays from the bar {@code start} up to {@code end}, or for
 * ever. Windows are cut by frame, so each cue is in exactly one whatever its time rounds to.
 */
public record Window(
        Timeline timeline,
        int grid,
        long from,
        long to,
        Ratio start,
        @Nullable Ratio end) {
    private static final int SPAN_DIVISIONS = 64;

    public boolean holds(long frame) {
        return frame >= from && frame < to;
    }

    public long frameAt(Ratio bar) {
        return timeline.frameAt(bar.doubleValue());
    }

    /** A little more time than the window covers, within the part's own, cut at bar lines. */
    List<Span> spans() {
        Ratio first = Ratio.of((long) Math.floor(timeline.barAt(from - 1) * SPAN_DIVISIONS), SPAN_DIVISIONS);
        Ratio last = Ratio.of((long) Math.ceil(timeline.barAt(to + 1) * SPAN_DIVISIONS), SPAN_DIVISIONS);
        if (first.compareTo(start) < 0) first = start;
        if (end != null && last.compareTo(end) > 0) last = end;
        List<Span> spans = new ArrayList<>();
        while (first.compareTo(last) < 0) {
            Ratio barLine = Ratio.of(first.floor() + 1);
            Ratio next = barLine.compareTo(last) < 0 ? barLine : last;
            spans.add(new Span(first, next));
            first = next;
        }
        return spans;
    }
}
