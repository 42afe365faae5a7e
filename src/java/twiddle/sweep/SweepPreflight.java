package twiddle.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.sweep.design.Axis;
import twiddle.sweep.worker.RequestRunner;
import twiddle.sweep.worker.ResolvedPoint;
import twiddle.sweep.worker.WorkerReply;
import twiddle.sweep.worker.WorkerRequest;

/** Tries a sweep on its plugins before any row is written. A refusal is thrown; a crash is left to its own point. */
final class SweepPreflight {
    private static final int POINTS_AT_ONCE = 500;

    /** The longest wait for an instrument that loads in the background. */
    private static final double PATIENCE_SECONDS = 2;

    private static final double SHORTEST_WAIT = 0.125;

    /** An onset within this time counts as immediate, and two onsets within this time of each other count as equal. */
    private static final double PROMPT_SECONDS = 0.02;

    private final SweepJob sweep;
    private final RequestRunner runner;
    private final List<Object> first;
    private final Set<List<Object>> unchecked = new LinkedHashSet<>();

    private SweepPreflight(SweepJob sweep, RequestRunner runner) {
        this.sweep = sweep;
        this.runner = runner;
        first = sweep.design.point(0);
    }

    /** Gives the :settle to use. */
    static double run(SweepJob sweep, RequestRunner runner) {
        SweepPreflight preflight = new SweepPreflight(sweep, runner);
        preflight.checkValues();
        return preflight.settle();
    }

    /** The units of the axes, by column. */
    static Map<String, String> units(SweepJob sweep, RequestRunner runner) {
        WorkerReply reply =
                runner.ask(new WorkerRequest.ListUnits(sweep.design.point(0))).orThrow();
        return reply instanceof WorkerReply.Units(var byColumn) ? byColumn : Map.of();
    }

    private void checkValues() {
        sweep.design.forEachValue((axis, value) -> {
            if (axis.kind() != Axis.Kind.PARAMETER && axis.kind() != Axis.Kind.PRESET) return;
            List<Object> point = new ArrayList<>(first);
            point.set(sweep.design.axes().indexOf(axis), value);
            unchecked.add(point);
            if (unchecked.size() == POINTS_AT_ONCE) checkSome();
        });
        checkSome();
    }

    private void checkSome() {
        try {
            resolve(List.copyOf(unchecked));
        } catch (TwiddleException e) {
            unchecked.forEach(this::blame);
            throw e;
        }
        unchecked.clear();
    }

    private void resolve(List<List<Object>> points) {
        runner.ask(new WorkerRequest.Resolve(points)).orThrow();
    }

    /** Throws if the point is refused. It is the first point, or differs from that in one value. */
    private void blame(List<Object> point) {
        try {
            resolve(List.of(point));
        } catch (TwiddleException e) {
            int axis = IntStream.range(0, point.size())
                    .filter(i -> !point.get(i).equals(first.get(i)))
                    .findFirst()
                    .orElse(-1);
            if (axis >= 0) throw sweep.design.located(sweep.design.axes().get(axis), point.get(axis), e);
            throw sweep.design.locatedAtFirst(e);
        }
    }

    /**
     * An instrument is judged to load in the background if waiting before the render makes its first note sound
     * sooner.
     */
    private double settle() {
        double given = sweep.options.number("settle", 0, 0, Double.MAX_VALUE);
        WorkerReply reply =
                runner.ask(new WorkerRequest.Resolve(List.of(first))).orThrow();
        if (!(reply instanceof WorkerReply.Resolved resolved)) return given;
        ResolvedPoint point = resolved.points().getFirst();
        double hurried = onset(point, given);
        boolean plays = sweep.plugins.stream().anyMatch(plugin -> plugin.info().instrument());
        if (Double.isNaN(hurried) || sweep.options.has("settle") || !plays) return given;
        // A process's first render is slow enough to hide a short load.
        hurried = Math.max(hurried, onset(point, 0));
        if (hurried <= PROMPT_SECONDS) return 0;
        double patient = onset(point, PATIENCE_SECONDS);
        if (!(patient < hurried - PROMPT_SECONDS)) return 0;
        double wait = SHORTEST_WAIT;
        while (wait < PATIENCE_SECONDS && onset(point, wait) > patient) wait *= 2;
        Notices.say("An instrument is still loading when its first note comes, so each point waits, as with :settle "
                + Plain.show(2 * wait) + ".");
        return 2 * wait;
    }

    /** NaN if the plugin crashed or hung. */
    private double onset(ResolvedPoint point, double settle) {
        WorkerReply reply =
                runner.ask(new WorkerRequest.FindOnset(point, settle)).orThrow();
        return reply instanceof WorkerReply.Onset(double seconds) ? seconds : Double.NaN;
    }
}
