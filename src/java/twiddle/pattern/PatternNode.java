package twiddle.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.data.Ratio;

/** One stage of a pattern: answers queries, and knows its load and which values it can give. */
public final class PatternNode {
    /** Gives haps whose parts lie in the span and are not empty. The span is never empty. */
    public interface Source {
        List<Hap> query(Span span, Query query);
    }

    public static final PatternNode SILENCE = new PatternNode(LoadEstimate.LEAF, List.of(), (_, _) -> List.of());

    /** An instant is the start of a span this long: a span of no length would have no side to keep when reversed. */
    private static final Ratio MOMENT = Ratio.of(1, 4096);

    private static final int WIDE_RATIO_COST = 40;

    private final LoadEstimate load;
    private final List<PatternNode> inputs;
    private final @Nullable Object constant;
    private final Source source;

    /** The inputs are the nodes whose values come through unchanged. */
    public PatternNode(LoadEstimate load, List<PatternNode> inputs, Source source) {
        this(load, inputs, null, source);
    }

    private PatternNode(LoadEstimate load, List<PatternNode> inputs, @Nullable Object constant, Source source) {
        this.load = load;
        this.inputs = inputs;
        this.constant = constant;
        this.source = source;
    }

    /** The value, once in every bar. */
    public static PatternNode of(Object value) {
        return new PatternNode(LoadEstimate.LEAF, List.of(), value, (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Span part : query.bars(span)) {
                haps.add(new Hap(Span.bar(part.begin().floor()), part, value, Controls.DEFAULT));
            }
            return haps;
        });
    }

    public List<Hap> query(Span span, Query query) {
        if (span.isEmpty()) return List.of();
        long cost = span.begin().isWide() || span.end().isWide() ? WIDE_RATIO_COST : 1;
        query.spend(cost);
        List<Hap> haps = source.query(span, query);
        query.spend(cost * haps.size());
        return haps;
    }

    /** What is sounding at a time. */
    public List<Hap> at(Ratio time, Query query) {
        List<Hap> haps = new ArrayList<>(query(new Span(time, time.plus(MOMENT)), query));
        haps.removeIf(hap -> !hap.part().begin().equals(time));
        return haps;
    }

    /** Each hap replaced by any number of others. */
    public Source each(BiFunction<Hap, Query, List<Hap>> change) {
        return (span, query) -> {
            List<Hap> haps = new ArrayList<>();
            for (Hap hap : query(span, query)) haps.addAll(change.apply(hap, query));
            return haps;
        };
    }

    /** The same node, queried in another way. */
    public PatternNode asked(UnaryOperator<Query> change) {
        return new PatternNode(load.deeper(), List.of(this), (span, query) -> query(span, change.apply(query)));
    }

    public LoadEstimate load() {
        return load;
    }

    /** The value of a node that never has another. */
    public @Nullable Object constant() {
        return constant;
    }

    /** The values written in it, less any that are computed as it plays. */
    public Set<Object> knownValues() {
        Set<Object> values = new LinkedHashSet<>();
        Set<PatternNode> seen = new HashSet<>();
        Deque<PatternNode> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            PatternNode node = waiting.remove();
            if (node.constant != null) values.add(node.constant);
            node.inputs.stream().filter(seen::add).forEach(waiting::add);
        }
        return values;
    }
}
