package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Between;
import twiddle.pattern.Controls;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** A step gate: a pattern of levels from 0 to 1 that scales another. A rest is level 0. */
final class StepGate {
    private StepGate() {}

    static PatternNode of(PatternNode steps, PatternNode node) {
        PatternArgument<Double> levels = new PatternArgument<>(steps, StepGate::level);
        LoadEstimate load = node.load().under(steps.load());
        return new PatternNode(
                load.withDensity(Math.max(load.density(), steps.load().density())),
                List.of(node),
                node.each((hap, query) -> hap.whole() == null
                        ? chopped(hap, levels, query)
                        : passed(hap, highest(levels.at(hap.start(), query)))));
    }

    private static double level(Object value) {
        return switch (value.toString()) {
            case "x", "t" -> 1;
            case "f" -> 0;
            default -> Plain.number(HapValues.number(value, "A step of a gate"), "A step of a gate", 0, 1);
        };
    }

    private static double highest(List<Double> levels) {
        return levels.isEmpty() ? 0 : Collections.max(levels);
    }

    private static List<Hap> passed(Hap event, double level) {
        Controls controls = event.controls();
        return level == 0 ? List.of() : List.of(event.withControls(controls.withVelocity(controls.velocity() * level)));
    }

    private static List<Hap> chopped(Hap signal, PatternArgument<Double> levels, Query query) {
        record Open(Span part, double level) {}
        List<Open> open = new ArrayList<>();
        levels.during(level -> (part, _) -> {
                    open.add(new Open(part, level));
                    return List.of();
                })
                .query(signal.part(), query);
        TreeSet<Ratio> cuts =
                new TreeSet<>(List.of(signal.part().begin(), signal.part().end()));
        for (Open step : open) cuts.addAll(List.of(step.part.begin(), step.part.end()));
        List<Ratio> edges = List.copyOf(cuts);
        double[] highest = new double[edges.size() - 1];
        for (Open step : open) {
            int end = Collections.binarySearch(edges, step.part.end());
            for (int i = Collections.binarySearch(edges, step.part.begin()); i < end; i++) {
                query.spend(1);
                highest[i] = Math.max(highest[i], step.level);
            }
        }
        return IntStream.range(0, highest.length)
                .mapToObj(i -> signal.during(null, new Span(edges.get(i), edges.get(i + 1)))
                        .withValue(scaled(signal.value(), highest[i])))
                .toList();
    }

    private static Object scaled(Object value, double level) {
        return value instanceof Between(Object low, Object high, Curve position)
                ? new Between(low, high, new Curves.Scaled(position, level))
                : new Curves.Scaled((Curve) value, level);
    }
}
