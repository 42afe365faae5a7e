package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** Gives patterns a new rhythm. */
final class Rhythms {
    private Rhythms() {}

    static PatternNode segment(PatternNode count, PatternNode node) {
        return onGrid(TimeFunctions.fast(count, PatternNode.of(true)), node);
    }

    /** An event for each step that is on. */
    static PatternNode rhythm(PatternNode steps, PatternNode node) {
        steps.knownValues().forEach(Rhythms::isOn);
        PatternNode.Source on =
                steps.each((step, _) -> isOn(timed(step, "rhythm").value()) ? List.of(step) : List.of());
        return onGrid(
                new PatternNode(steps.load(), List.of(), (span, query) -> on.query(span, query.atInstant(false))),
                node);
    }

    static Hap timed(Hap step, String function) {
        if (step.whole() != null) return step;
        throw new TwiddleException("A signal has no steps for " + function + ". Give it some with (segment 8 ...).");
    }

    private static boolean isOn(Object value) {
        return switch (value.toString()) {
            case "x", "t" -> true;
            case "f" -> false;
            default -> HapValues.number(value, "A step of a rhythm") != 0;
        };
    }

    private static PatternNode onGrid(PatternNode grid, PatternNode node) {
        return new PatternNode(grid.load().under(node.load()), List.of(node), grid.each((slot, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Hap hap : node.at(slot.start(), query.atInstant(true))) {
                haps.add(hap.during(slot.whole(), slot.part())
                        .withValue(HapValues.frozen(hap.value(), Objects.requireNonNull(slot.whole()))));
            }
            return haps;
        }));
    }

    static PatternNode ply(PatternNode count, PatternNode node) {
        PatternArgument<Ratio> repeats = new PatternArgument<>(count, Rhythms::repeats);
        LoadEstimate load = node.load().under(repeats.load()).times(repeats.largest(n -> Math.ceil(n.doubleValue())));
        return new PatternNode(load, List.of(node), node.each((hap, query) -> {
            if (hap.whole() == null) return List.of(hap);
            List<Hap> haps = new ArrayList<>();
            for (Ratio n : repeats.at(hap.start(), query)) haps.addAll(slices(hap, n, query));
            return haps;
        }));
    }

    /** What a signal supplies is rounded. */
    private static Ratio repeats(Object value) {
        String what = "The repeats of ply";
        boolean moves = value instanceof Curve || value instanceof Between;
        Ratio count = HapValues.ratio(moves ? (Object) Math.rint(HapValues.number(value, what)) : value, what);
        if (count.signum() < 0) throw Plain.expected(what, "0 or more", value);
        return count;
    }

    /** Cuts each note into parts that play one after another the parts of its sample. */
    static PatternNode chop(PatternNode count, PatternNode node) {
        PatternArgument<Long> parts = PatternArgument.whole(count, "The parts of chop", 1, LoadEstimate.MAX_DENSITY);
        LoadEstimate load = node.load().under(parts.load()).times(parts.largest(n -> n));
        return new PatternNode(load, List.of(node), node.each((hap, query) -> {
            if (hap.whole() == null || !hap.controls().pitched()) return List.of(hap);
            List<Hap> haps = new ArrayList<>();
            for (long n : parts.at(hap.start(), query)) {
                for (Hap slice : slices(hap, Ratio.of(n), query))
                    haps.add(slice.withControls(hap.controls().withDetails(all -> all.slice(placeOf(slice, hap), n))));
            }
            return haps;
        }));
    }

    /** Of one of a whole number of slices, counted from 0. */
    static long placeOf(Hap slice, Hap of) {
        return slice.start()
                .minus(of.start())
                .over(Objects.requireNonNull(slice.whole()).length())
                .floor();
    }

    /** An event cut into equal ones, of which the last may be cut short: those that touch its part. */
    static List<Hap> slices(Hap hap, Ratio count, Query query) {
        if (count.signum() == 0) return List.of();
        Span whole = Objects.requireNonNull(hap.whole());
        Ratio begin = hap.start();
        Ratio length = whole.length().over(count);
        long first = hap.part().begin().minus(begin).over(length).floor();
        long end = hap.part().end().minus(begin).over(length).ceil();
        query.spendOnPieces(end - first);
        List<Hap> haps = new ArrayList<>();
        for (long i = first; i < end; i++) {
            Ratio from = begin.plus(length.times(Ratio.of(i)));
            Span slice = new Span(from, from.plus(length)).within(whole);
            haps.add(hap.during(slice, slice.within(hap.part())));
        }
        return haps;
    }
}
