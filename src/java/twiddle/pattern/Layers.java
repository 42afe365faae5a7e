package twiddle.pattern;

import java.util.ArrayList;
import java.util.List;
import twiddle.data.Ratio;

/** Plays several patterns at once, or picks among them. */
final class Layers {
    private Layers() {}

    static Node stack(List<Node> nodes) {
        return new Node(Load.together(nodes), nodes, (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Node node : nodes) haps.addAll(node.query(span, query));
            return haps;
        });
    }

    /** One pick for each bar. */
    static Node pickEachBar(long stream, List<Node> nodes) {
        return new Node(Load.either(nodes), nodes, Timing.byBar(bar -> picked(stream, Ratio.of(bar), nodes)));
    }

    /** Tidal's choose has no rhythm and picks whenever it is read. So does this, but played alone it picks each bar. */
    static Node choose(List<Node> nodes) {
        Node eachBar = pickEachBar(Chance.CHOOSE, nodes);
        return new Node(
                eachBar.load(),
                nodes,
                (span, query) -> query.instant()
                        ? picked(Chance.CHOOSE, span.begin(), nodes).query(span, query)
                        : eachBar.query(span, query));
    }

    private static Node.Source picked(long stream, Ratio time, List<Node> nodes) {
        return (span, query) ->
                nodes.get((int) (Chance.at(query, stream, time) * nodes.size())).query(span, query);
    }

    static Node every(Node bars, Node changed, Node plain) {
        Amount<Long> period = Amount.count(bars, "The bars of every");
        List<Node> both = List.of(changed, plain);
        return new Node(
                Load.either(both).under(period.load()),
                both,
                period.during(n -> Timing.byBar(bar -> (n > 0 && bar % n == 0 ? changed : plain)::query)));
    }

    /** The events that a chance passes over, and those it picked after a change. */
    static Node sometimes(Node chance, Node changed, Node plain) {
        List<Node> both = List.of(byChance(Chance.SOMETIMES, chance, false, plain), changed);
        // Each event is in only one of the two, so their loads do not add.
        return new Node(Load.either(both), both, (span, query) -> {
            List<Hap> haps = new ArrayList<>(both.getFirst().query(span, query));
            haps.addAll(changed.query(span, query));
            return haps;
        });
    }

    /** Keeps the events that the chance picks, or else the others. A signal is picked bar by bar. */
    static Node byChance(long stream, Node chance, boolean keepPicked, Node node) {
        Amount<Double> odds = Amount.number(chance, "A probability", 0, 1);
        return new Node(node.load().under(odds.load()), List.of(node), node.each((hap, query) -> {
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
