package twiddle.planner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.data.Ratio;
import twiddle.engine.Clock;
import twiddle.engine.Cue;
import twiddle.engine.CueSequence;
import twiddle.time.Timeline;

/** What is played under one key: a succession of parts, and the cues planned from them. Immutable. */
record Player(List<Stint> stints, CueSequence sequence) {
    /**
     * A part, or with null a silence, from a bar until the next stint.
     *
     * @param fallback the last good version, which takes over if this part fails
     */
    record Stint(Ratio from, @Nullable Part part, @Nullable Part fallback) {
        long frame(Timeline timeline) {
            return timeline.frameAt(from.doubleValue());
        }
    }

    static Player startingAt(long frame) {
        return new Player(List.of(), new CueSequence(frame));
    }

    /** Plays a part from a bar on, in place of anything planned from there. */
    Player swapped(Ratio bar, @Nullable Part part, Timeline timeline) {
        return swapped(bar, part, bar, timeline);
    }

    /** The same, with what happens only once starting at {@code anchor}. */
    Player swapped(Ratio bar, @Nullable Part part, Ratio anchor, Timeline timeline) {
        List<Stint> kept = new ArrayList<>(
                stints.stream().filter(stint -> stint.from.compareTo(bar) < 0).toList());
        Part fallback = kept.isEmpty() ? null : kept.getLast().part;
        // Evaluating a pattern again does not make it its own last good version.
        if (fallback != null && part != null && fallback.source().equals(part.source()))
            fallback = kept.getLast().fallback;
        Stint stint = new Stint(bar, part == null ? null : part.anchoredAt(anchor), fallback);
        kept.add(stint);
        return new Player(kept, sequence.cutAt(stint.frame(timeline)));
    }

    /** Ties every part from a bar on to the plugins as they are now. */
    Player rebound(Ratio bar, Timeline timeline) {
        List<Stint> result = new ArrayList<>();
        boolean changed = false;
        for (int i = 0; i < stints.size(); i++) {
            Stint stint = stints.get(i);
            boolean begun = stint.from.compareTo(bar) < 0;
            boolean over = i + 1 < stints.size() && stints.get(i + 1).from.compareTo(bar) <= 0;
            Part part = over || stint.part == null ? stint.part : stint.part.rebound();
            boolean differs = part != null && !part.equals(stint.part);
            if (begun || !differs) result.add(stint);
            if (differs) result.add(new Stint(begun ? bar : stint.from, part, stint.fallback));
            changed |= differs;
        }
        return changed ? new Player(result, sequence.cutAt(timeline.frameAt(bar.doubleValue()))) : this;
    }

    Player cutAt(long frame) {
        return new Player(stints, sequence.cutAt(frame));
    }

    /** Plans towards a frame, but no further than the next stint, so that a failure is the current stint's. */
    Player plannedTowards(long frame, Clock clock) {
        Timeline timeline = clock.timeline();
        int next = current(timeline) + 1;
        long to = next < stints.size() ? Math.min(frame, stints.get(next).frame(timeline)) : frame;
        List<Cue> cues = new ArrayList<>();
        for (int i = 0; i < next; i++) {
            Stint stint = stints.get(i);
            Ratio end = i + 1 < stints.size() ? stints.get(i + 1).from : null;
            Window window = new Window(timeline, clock.grid(), sequence.horizon(), to, stint.from, end);
            if (stint.part != null) stint.part.cues(window, cues);
            else if (window.holds(stint.frame(timeline))) cues.add(new Cue.Release(stint.frame(timeline)));
        }
        return new Player(stints, sequence.extended(cues, to));
    }

    /** The stint at the horizon, or -1 before the first. */
    private int current(Timeline timeline) {
        int index = -1;
        while (index + 1 < stints.size() && stints.get(index + 1).frame(timeline) <= sequence.horizon()) index++;
        return index;
    }

    /** After {@link #plannedTowards} has failed: what to report. */
    Stint failed(Timeline timeline) {
        return stints.get(current(timeline));
    }

    /** After {@link #plannedTowards} has failed: goes on with the last good version, or with nothing. */
    Player fallenBack(Timeline timeline) {
        int index = current(timeline);
        Stint failed = stints.get(index);
        List<Stint> result = new ArrayList<>();
        Ratio from = Bars.atOrAfter(sequence.horizon(), timeline);
        if (index + 1 == stints.size() || from.compareTo(stints.get(index + 1).from) < 0) {
            result.add(new Stint(from, failed.fallback == null ? null : failed.fallback.rebound(), null));
        }
        for (Stint later : stints.subList(index + 1, stints.size())) {
            result.add(new Stint(later.from, later.part, failed.fallback));
        }
        return new Player(result, sequence);
    }

    /** Without the stints that ended before a frame. */
    Player since(long frame, Timeline timeline) {
        int first = 0;
        long past = Math.min(frame, sequence.horizon());
        while (first + 1 < stints.size() && stints.get(first + 1).frame(timeline) < past) first++;
        return first == 0 ? this : new Player(List.copyOf(stints.subList(first, stints.size())), sequence);
    }

    boolean isOver(Timeline timeline) {
        return stints.getLast().part == null && stints.getLast().frame(timeline) < sequence.done();
    }

    boolean hasFunction() {
        return stints.stream().anyMatch(stint -> stint.part != null && stint.part.hasFunction());
    }
}
