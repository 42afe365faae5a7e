package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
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

    /** In the first of every so many bars, or else in the last. */
    static PatternNode every(PatternNode bars, boolean first, PatternNode changed, PatternNode plain) {
        PatternArgument<Long> period = PatternArgument.count(bars, "The bars of every");
        List<PatternNode> both = List.of(changed, plain);
        return new PatternNode(
                LoadEstimate.either(both).under(period.load()),
                both,
                period.during(n -> TimeFunctions.byBar(
                        bar -> (n > 0 && (first ? bar : bar + 1) % n == 0 ? changed : plain)::query)));
    }

    /** Changes the events of one part of the bar, and in the next bar those of the next part. */
    static PatternNode inTurn(PatternNode parts, PatternNode changed, PatternNode plain) {
        PatternArgument<Long> count = PatternArgument.whole(parts, "The parts of in-turn", 1, LoadEstimate.MAX_DENSITY);
        List<PatternNode> both = List.of(changed, plain);
        return new PatternNode(LoadEstimate.either(both).under(count.load()), both, count.during(n -> (span, query) -> {
            List<Hap> haps = new ArrayList<>(
                    changed.each((hap, _) -> ofTurn(hap, n, true, query)).query(span, query));
            haps.addAll(plain.each((hap, _) -> ofTurn(hap, n, false, query)).query(span, query));
            return haps;
        }));
    }

    /** An event goes by its onset, and a signal is cut into the parts. */
    private static List<Hap> ofTurn(Hap hap, long parts, boolean wanted, Query query) {
        if (hap.whole() != null) return isTurn(hap.start(), parts) == wanted ? List.of(hap) : List.of();
        List<Hap> pieces = new ArrayList<>();
        for (Span bar : query.bars(hap.part())) {
            for (Hap piece : Rhythms.slices(hap.during(Span.bar(bar.begin().floor()), bar), Ratio.of(parts), query))
                if (isTurn(piece.start(), parts) == wanted) pieces.add(hap.during(null, piece.part()));
        }
        return pieces;
    }

    private static boolean isTurn(Ratio time, long parts) {
        long bar = time.floor();
        return time.minus(Ratio.of(bar)).times(Ratio.of(parts)).floor() == Math.floorMod(bar, parts);
    }

    /** So many in all, each later and softer than the one before. */
    static PatternNode echo(PatternNode count, PatternNode bars, PatternNode feedback, PatternNode node) {
        PatternArgument<Long> copies = PatternArgument.whole(count, "The count of echo", 0, LoadEstimate.MAX_DENSITY);
        PatternArgument<Ratio> gap = PatternArgument.ratio(bars, "The bars between echoes");
        PatternArgument<Double> kept = PatternArgument.number(feedback, "The feedback of echo", 0, 1);
        double most = copies.largest(n -> n);
        LoadEstimate load = node.load()
                .under(new LoadEstimate(most, most, 0))
                .under(copies.load())
                .under(gap.load())
                .under(kept.load());
        return new PatternNode(
                load,
                List.of(node),
                copies.during(n -> gap.during(by -> kept.during(share -> (span, query) -> {
                    List<Hap> haps = new ArrayList<>();
                    for (long i = 0; i < n; i++) {
                        double level = Math.pow(share, (double) i);
                        for (Hap hap :
                                TimeFunctions.later(by.times(Ratio.of(i)), node).query(span, query))
                            haps.add(hap.withControls(
                                    hap.controls().withVelocity(hap.controls().velocity() * level)));
                    }
                    return haps;
                }))));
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
