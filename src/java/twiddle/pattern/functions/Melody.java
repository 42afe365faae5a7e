package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Between;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;

/** Changes pitches. Keyswitches, and events aimed at parameters or controllers, pass untouched. */
final class Melody {
    private Melody() {}

    static PatternNode transpose(PatternNode semitones, PatternNode node) {
        PatternArgument<Double> by =
                new PatternArgument<>(semitones, value -> HapValues.number(value, "The semitones to transpose by"));
        return repitched(by, (pitch, n) -> pitch + n, node);
    }

    static PatternNode scale(PatternNode root, PatternNode name, PatternNode degrees) {
        PatternArgument<List<Double>> scale = new PatternArgument<>(name, Intervals::scale);
        PatternArgument<Double> tonic =
                new PatternArgument<>(root, value -> HapValues.number(value, "The root of a scale"));
        PatternNode semitones =
                repitched(scale, (degree, intervals) -> Intervals.degree(intervals, Math.round(degree)), degrees);
        return repitched(tonic, (pitch, n) -> pitch + n, semitones);
    }

    /** A note outside the scale moves with the nearest one below it. */
    static PatternNode transposeInScale(PatternNode root, PatternNode name, PatternNode steps, PatternNode node) {
        PatternArgument<Double> tonic =
                new PatternArgument<>(root, value -> HapValues.number(value, "The root of a scale"));
        PatternArgument<List<Double>> scale = new PatternArgument<>(name, Intervals::scale);
        PatternArgument<Long> by = PatternArgument.whole(steps, "The degrees to transpose by", -1000, 1000);
        LoadEstimate load = node.load().under(tonic.load()).under(scale.load()).under(by.load());
        return repitched(load, node, (pitch, time, query) -> {
            List<Double> pitches = new ArrayList<>();
            for (double from : tonic.at(time, query)) {
                for (List<Double> intervals : scale.at(time, query)) {
                    long degree = degreeAtOrBelow(pitch - from, intervals);
                    for (long n : by.at(time, query))
                        pitches.add(pitch
                                + (Intervals.degree(intervals, degree + n) - Intervals.degree(intervals, degree)));
                }
            }
            return pitches;
        });
    }

    private static long degreeAtOrBelow(double semitones, List<Double> intervals) {
        double octaves = Math.floor(Plain.number(semitones, "A note's distance from the root", -1e6, 1e6) / 12);
        long below = intervals.stream()
                .filter(step -> step <= semitones - 12 * octaves + 1e-9)
                .count();
        return ((long) octaves) * intervals.size() + below - 1;
    }

    private interface Repitch {
        List<Double> of(double pitch, Ratio time, Query query);
    }

    private static <T> PatternNode repitched(
            PatternArgument<T> amount, BiFunction<Double, T, Double> change, PatternNode node) {
        return repitched(
                node.load().under(amount.load()),
                node,
                (pitch, time, query) -> amount.at(time, query).stream()
                        .map(value -> change.apply(pitch, value))
                        .toList());
    }

    private static PatternNode repitched(LoadEstimate load, PatternNode node, Repitch change) {
        return new PatternNode(load, List.of(), node.each((hap, query) -> {
            if (!hap.controls().pitched() || hap.value() instanceof String) return List.of(hap);
            double pitch = pitch(hap, query);
            List<Hap> haps = new ArrayList<>();
            for (double value : change.of(pitch, hap.start(), query)) {
                double changed = Plain.number(value, "A pitch");
                haps.add(hap.withValue(
                        hap.whole() == null ? new Between(changed, changed, new Curves.Level(0)) : changed));
            }
            return haps;
        }));
    }

    /** A signal has a pitch only at the instant that something reads it. */
    static double pitch(Hap hap, Query query) {
        if (hap.whole() == null && !query.instant()) {
            throw new TwiddleException(
                    "A signal has no rhythm, so it cannot be notes. Give it one with (segment 8 ...).");
        }
        return HapValues.numberAt(hap.value(), hap.start().doubleValue(), "A note");
    }
}
