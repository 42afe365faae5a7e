package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Form;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** The form of a piece: patterns that each play for some bars, in a loop or once. */
final class Sections {
    private Sections() {}

    /** Each section goes on from where it left off in the round before, and its ramps start when it comes in. */
    static PatternNode arrange(List<Sequence.Step> all) {
        List<Sequence.Step> sections =
                all.stream().filter(section -> section.weight().signum() > 0).toList();
        if (sections.isEmpty()) return PatternNode.SILENCE;
        List<PatternNode> nodes = sections.stream().map(Sequence.Step::node).toList();
        Ratio length = Sequence.weight(sections);
        return new PatternNode(LoadEstimate.either(nodes), nodes, (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (long round = span.begin().over(length).floor();
                    round < span.end().over(length).ceil();
                    round++) {
                query.spendOnPieces(sections.size());
                Ratio start = length.times(Ratio.of(round));
                for (Sequence.Step section : sections) {
                    Span slot = new Span(start, start.plus(section.weight()));
                    haps.addAll(playing(section.node(), section.weight().times(Ratio.of(round)), slot, span, query));
                    start = slot.end();
                }
            }
            return haps;
        });
    }

    /** The first bars of a node, from the query's anchor. */
    static PatternNode once(Ratio bars, PatternNode node) {
        if (bars.signum() < 0) throw Plain.expected("The bars of once", "0 or more", bars);
        return new PatternNode(
                node.load().deeper(),
                List.of(node),
                (span, query) -> playing(
                        node,
                        Ratio.ZERO,
                        new Span(query.anchor(), query.anchor().plus(bars)),
                        span,
                        query));
    }

    /** That of an arrangement, also inside other functions; otherwise one bar. */
    static Ratio length(Object form) {
        if (!(form instanceof Form(String head, List<Object> arguments))) return Ratio.ONE;
        return switch (head) {
            case "arrange" ->
                arguments.stream()
                        .map(section ->
                                Ratio.from(Plain.list(section, "A section").getFirst(), "The bars of a section"))
                        .reduce(Ratio.ZERO, Ratio::plus);
            case "stack" -> arguments.stream().map(Sections::length).reduce(Ratio.ONE, Ratio::max);
            case "fast", "slow" -> {
                Ratio inner = length(arguments.getLast());
                Ratio factor =
                        arguments.getFirst() instanceof Number number ? Ratio.from(number, "A speed") : Ratio.ZERO;
                if (factor.signum() <= 0 || inner.equals(Ratio.ONE)) yield Ratio.ONE;
                yield head.equals("fast") ? inner.over(factor) : inner.times(factor);
            }
            case "alternate", "choose" -> Ratio.ONE;
            default -> arguments.isEmpty() ? Ratio.ONE : length(arguments.getLast());
        };
    }

    /** What falls in a span of a node that plays in a slot, from a bar of its own. */
    private static List<Hap> playing(PatternNode node, Ratio from, Span slot, Span span, Query query) {
        return new TimeWarp(Ratio.ONE, from.minus(slot.begin())).query(node, slot.within(span), query.anchored(from));
    }
}
