package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.pattern.Between;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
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
        PatternArgument<List<Integer>> scale = new PatternArgument<>(name, Intervals::scale);
        PatternArgument<Double> tonic =
                new PatternArgument<>(root, value -> HapValues.number(value, "The root of a scale"));
        PatternNode semitones =
                repitched(scale, (degree, intervals) -> Intervals.degree(intervals, Math.round(degree)), degrees);
        return repitched(tonic, (pitch, n) -> pitch + n, semitones);
    }

    private static <T> PatternNode repitched(
            PatternArgument<T> amount, BiFunction<Double, T, Double> change, PatternNode node) {
        return new PatternNode(node.load().under(amount.load()), List.of(), node.each((hap, query) -> {
            if (!hap.controls().pitched() || hap.value() instanceof String) return List.of(hap);
            double pitch = pitch(hap, query);
            List<Hap> haps = new ArrayList<>();
            for (T value : amount.at(hap.start(), query)) {
                double changed = Plain.number(change.apply(pitch, value), "A pitch");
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
