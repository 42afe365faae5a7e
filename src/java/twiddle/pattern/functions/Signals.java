package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import twiddle.data.Plain;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;

/** Continuous patterns. The value of a continuous hap is always a Curve or a Between. */
final class Signals {
    private static final int MOST_DB = 200;

    static final String POSITION = "The position given to between";

    /** Stands for a signal's extremes when it is checked as an argument. */
    private static final List<PatternNode> RANGE =
            List.of(PatternNode.of(new Curves.Level(0)), PatternNode.of(new Curves.Level(1)));

    private Signals() {}

    static PatternNode of(Curve curve) {
        return new PatternNode(LoadEstimate.LEAF, RANGE, (span, _) -> List.of(Hap.continuous(span, curve)));
    }

    static PatternNode random(long stream, LongFunction<Curve> curve) {
        return new PatternNode(
                LoadEstimate.LEAF,
                RANGE,
                (span, query) -> List.of(Hap.continuous(span, curve.apply(Chance.mix(query.seed(), stream)))));
    }

    static PatternNode saw() {
        return new PatternNode(
                LoadEstimate.LEAF,
                RANGE,
                TimeFunctions.byBar(bar ->
                        (span, _) -> List.of(Hap.continuous(span, new Curves.Rise((double) bar, 1)))));
    }

    static PatternNode square() {
        return Sequence.inOneBar(Sequence.evenly(List.of(of(new Curves.Level(0)), of(new Curves.Level(1)))));
    }

    /** From 0 to 1, once, starting at the query's anchor. */
    static PatternNode rise(PatternNode bars) {
        PatternArgument<Double> length = new PatternArgument<>(bars, value -> {
            double number = HapValues.number(value, "The bars of a ramp");
            if (number > 0) return number;
            throw Plain.expected("The bars of a ramp", "above 0", value);
        });
        return new PatternNode(
                LoadEstimate.LEAF.under(length.load()),
                RANGE,
                length.during(n -> (span, query) -> List.of(
                        Hap.continuous(span, new Curves.Rise(query.anchor().doubleValue(), n)))));
    }

    /** From one level in dB to another, once. It is even to the ear, where a ramp in dB is silent for half of its way. */
    static PatternNode fade(Object from, Object to, PatternNode bars) {
        double fromDb = Plain.number(from, "A level in dB", -MOST_DB, MOST_DB);
        double toDb = Plain.number(to, "A level in dB", -MOST_DB, MOST_DB);
        PatternNode rise = rise(bars);
        return new PatternNode(
                rise.load().deeper(),
                List.of(),
                rise.each((hap, _) -> List.of(
                        hap.withValue(new Between(fromDb, toDb, new Curves.Fade((Curve) hap.value(), fromDb, toDb))))));
    }

    static PatternNode between(PatternNode low, PatternNode high, PatternNode position) {
        position.knownValues().forEach(Signals::position);
        LoadEstimate load = position.load().under(low.load()).under(high.load());
        return new PatternNode(load, List.of(low, high), position.each((hap, query) -> {
            Curve curve = position(hap.value());
            List<Hap> haps = new ArrayList<>();
            for (Hap from : ends(low, hap, query)) {
                for (Hap to : ends(high, hap.during(hap.whole(), from.part()), query)) {
                    Between value = new Between(from.value(), to.value(), curve);
                    query.spend(HapValues.size(value));
                    haps.add(hap.during(hap.whole(), to.part()).withValue(value));
                }
            }
            return haps;
        }));
    }

    /** The values that an end takes over a signal, or has at an event's onset. */
    private static List<Hap> ends(PatternNode end, Hap hap, Query query) {
        Object constant = end.constant();
        if (constant != null) return List.of(hap.withValue(constant));
        if (hap.whole() == null) return end.query(hap.part(), query);
        return end.at(hap.start(), query.atInstant(true)).stream()
                .map(found -> hap.withValue(HapValues.frozen(found.value(), hap.start())))
                .toList();
    }

    private static Curve position(Object value) {
        return switch (value) {
            case Curve curve -> curve;
            case Between between -> new Curves.Position(between);
            default -> new Curves.Level(Plain.number(HapValues.number(value, POSITION), POSITION, 0, 1));
        };
    }
}
