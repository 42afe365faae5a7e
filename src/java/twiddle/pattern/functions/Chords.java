package twiddle.pattern.functions;

import java.util.List;
import java.util.function.UnaryOperator;
import twiddle.data.Plain;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;

/** The chords of mini-notation, where the root or the name is itself a pattern: [c e]'min, c'<maj min>. */
public final class Chords {
    private Chords() {}

    /** The roots give the rhythm, and the name is read at each one's onset. */
    public static PatternNode on(PatternNode roots, PatternNode names, UnaryOperator<List<Double>> change) {
        roots.knownValues().forEach(Chords::root);
        PatternArgument<List<Double>> shape = new PatternArgument<>(
                names,
                name -> change.apply(Intervals.chord(name instanceof Number ? Plain.show(name) : name.toString())));
        double most = shape.largest(List::size);
        LoadEstimate load = roots.load().under(new LoadEstimate(most, most, 0)).under(shape.load());
        return new PatternNode(
                load,
                List.of(),
                roots.each((hap, query) -> shape.at(hap.start(), query).stream()
                        .flatMap(List::stream)
                        .map(interval -> hap.withValue(root(hap.value()) + interval))
                        .toList()));
    }

    public static double root(Object value) {
        return HapValues.number(value, "The root of a chord");
    }
}
