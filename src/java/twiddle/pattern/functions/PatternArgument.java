package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** An argument that may be a pattern. Its known values are checked when it is made, and the rest as they come. */
final class PatternArgument<T> {
    private final PatternNode node;
    private final Function<Object, T> reader;
    private final List<T> known;

    PatternArgument(PatternNode node, Function<Object, T> reader) {
        this.node = node;
        this.reader = reader;
        this.known = node.knownValues().stream().map(reader).toList();
    }

    static PatternArgument<Ratio> ratio(PatternNode node, String what) {
        return new PatternArgument<>(node, value -> HapValues.ratio(value, what));
    }

    static PatternArgument<Double> number(PatternNode node, String what, double min, double max) {
        return new PatternArgument<>(node, value -> Plain.number(HapValues.number(value, what), what, min, max));
    }

    /** Rounds, so that a signal can supply it. */
    static PatternArgument<Long> whole(PatternNode node, String what, long min, long max) {
        return new PatternArgument<>(
                node, value -> Plain.integer(Math.rint(HapValues.number(value, what)), what, min, max));
    }

    static PatternArgument<Long> count(PatternNode node, String what) {
        return whole(node, what, 0, Long.MAX_VALUE);
    }

    LoadEstimate load() {
        return node.load();
    }

    double largest(ToDoubleFunction<T> measure) {
        return known.stream().mapToDouble(measure).max().orElse(1);
    }

    /** Its values at a time: none in a rest, several in a stack. */
    List<T> at(Ratio time, Query query) {
        if (node.constant() != null) return known;
        List<T> values = new ArrayList<>();
        for (Hap hap : node.at(time, query.atInstant(true))) {
            values.add(reader.apply(HapValues.frozen(hap.value(), time)));
        }
        query.spend(values.size());
        return values;
    }

    /** Its steps over a span, with their values read, and its signals as they are. */
    List<Hap> over(Span span, Query query) {
        if (node.constant() != null) return List.of(Hap.continuous(span, known.getFirst()));
        return node.query(span, query.atInstant(false)).stream()
                .map(hap -> hap.whole() == null ? hap : hap.withValue(reader.apply(hap.value())))
                .toList();
    }

    /** Plays, for as long as each value lasts, the source made from it. A signal is read at each bar line. */
    PatternNode.Source during(Function<T, PatternNode.Source> play) {
        if (node.constant() != null) return play.apply(known.getFirst());
        return (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Span bar : query.bars(span)) {
                Ratio line = Ratio.of(bar.begin().floor());
                List<Hap> values = node.query(bar, query.atInstant(false));
                for (Hap hap : values) {
                    if (hap.whole() == null) hap = readAtStart(hap, line, query);
                    haps.addAll(play.apply(reader.apply(hap.value())).query(hap.part(), query));
                }
            }
            return haps;
        };
    }

    /** Holds a signal at the value it had at the bar line, or when it came in if that was later. */
    private Hap readAtStart(Hap signal, Ratio line, Query query) {
        Hap first = node.query(new Span(line, signal.part().end()), query.atInstant(false)).stream()
                .filter(hap -> hap.whole() == null)
                .min(Comparator.comparing(Hap::start))
                .orElse(signal);
        return signal.withValue(HapValues.frozen(first.value(), first.part().begin()));
    }

    /** Changes each event by this amount as it is at the event's onset, and a signal for as long as a value lasts. */
    PatternNode.Source applied(PatternNode subject, BiFunction<Hap, T, Hap> change) {
        return subject.each((hap, query) -> {
            if (hap.whole() == null) {
                return during(value -> (part, _) -> List.of(change.apply(hap.during(null, part), value)))
                        .query(hap.part(), query);
            }
            List<Hap> haps = new ArrayList<>();
            for (T value : at(hap.start(), query)) haps.add(change.apply(hap, value));
            return haps;
        });
    }
}
