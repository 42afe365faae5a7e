package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Span;

/** Plays several patterns at once, or picks among them. */
public final class Layers {
    private Layers() {}

    public static PatternNode stack(List<PatternNode> nodes) {
        return new PatternNode(LoadEstimate.together(nodes), nodes, (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (PatternNode node : nodes) haps.addAll(node.query(span, query));
            return haps;
        });
    }

    /** One pick for each bar. */
    public static PatternNode pickEachBar(long stream, List<PatternNode> nodes) {
        return new PatternNode(
                LoadEstimate.either(nodes), nodes, TimeFunctions.byBar(bar -> picked(stream, Ratio.of(bar), nodes)));
    }

    /** Tidal's choose has no rhythm and picks whenever it is read. So does this, but played alone it picks each bar. */
    static PatternNode choose(List<PatternNode> nodes) {
        PatternNode eachBar = pickEachBar(Chance.CHOOSE, nodes);
        return new PatternNode(
                eachBar.load(),
                nodes,
                (span, query) -> query.instant()
                        ? picked(Chance.CHOOSE, span.begin(), nodes).query(span, query)
                        : eachBar.query(span, query));
    }

    private static PatternNode.Source picked(long stream, Ratio time, List<PatternNode> nodes) {
        return (span, query) ->
                nodes.get((int) (Chance.at(query, stream, time) * nodes.size())).query(span, query);
    }

    static PatternNode every(PatternNode bars, PatternNode changed, PatternNode plain) {
        PatternArgument<Long> period = PatternArgument.count(bars, "The bars of every");
        List<PatternNode> both = List.of(changed, plain);
        return new PatternNode(
                LoadEstimate.either(both).under(period.load()),
                both,
                period.during(n -> TimeFunctions.byBar(bar -> (n > 0 && bar % n == 0 ? changed : plain)::query)));
    }

    /** The events that a chance passes over, and those it picked after a change. */
    static PatternNode sometimes(PatternNode chance, PatternNode changed, PatternNode plain) {
        List<PatternNode> both = List.of(byChance(Chance.SOMETIMES, chance, false, plain), changed);
        // Each event is in only one of the two, so their loads do not add.
        return new PatternNode(LoadEstimate.either(both), both, (span, query) -> {
            List<Hap> haps = new ArrayList<>(both.getFirst().query(span, query));
            haps.addAll(changed.query(span, query));
            return haps;
        });
    }

    /** Keeps the events that the chance picks, or else the others. A signal is picked bar by bar. */
    public static PatternNode byChance(long stream, PatternNode chance, boolean keepPicked, PatternNode node) {
        PatternArgument<Double> odds = PatternArgument.number(chance, "A probability", 0, 1);
        return new PatternNode(node.load().under(odds.load()), List.of(node), node.each((hap, query) -> {
            List<Hap> kept = new ArrayList<>();
            for (Span part : hap.whole() == null ? query.bars(hap.part()) : List.of(hap.part())) {
                Ratio time = hap.whole() == null ? Ratio.of(part.begin().floor()) : hap.start();
                for (double probability : odds.at(time, query)) {
                    boolean picked = Chance.at(query, stream, time) < probability;
                    if (picked == keepPicked) kept.add(hap.during(hap.whole(), part));
                }
            }
            return kept;
        }));
    }
}
