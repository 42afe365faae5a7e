package twiddle.pattern.functions;

import java.util.Comparator;
import java.util.List;
import twiddle.pattern.Between;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;

/** Gives notes a note expression: a value read at the onset, or a signal that goes on moving through the note. */
final class Expression {
    private Expression() {}

    static PatternNode of(Object name, PatternNode amount, PatternNode node) {
        LoadEstimate load = node.load().under(amount.load());
        return new PatternNode(load, List.of(node), node.each((note, query) -> {
            Span whole = note.whole();
            if (whole == null || !note.controls().pitched()) return List.of(note);
            List<Hap> found = amount.at(whole.begin(), query.atInstant(true));
            if (found.isEmpty()) return List.of(note);
            query.spend(note.controls().expressions().size());
            Hap last = found.getLast();
            List<Hap> pieces = last.whole() == null ? pieces(amount, whole, query) : List.of();
            Object value = pieces.isEmpty() ? last.value() : joined(pieces);
            query.spend(HapValues.size(value));
            return List.of(note.withControls(note.controls().withExpression(name, value)));
        }));
    }

    private static List<Hap> pieces(PatternNode signal, Span span, Query query) {
        return signal.query(span, query.atInstant(false)).stream()
                .sorted(Comparator.comparing(hap -> hap.part().begin()))
                .toList();
    }

    /** An expression is one value, so the pieces of a saw or an envelope become a tree that switches between them. */
    private static Object joined(List<Hap> pieces) {
        if (pieces.size() == 1) return pieces.getFirst().value();
        List<Hap> later = pieces.subList(pieces.size() / 2, pieces.size());
        Curve change = new Curves.Switch(later.getFirst().part().begin().doubleValue());
        return new Between(joined(pieces.subList(0, pieces.size() / 2)), joined(later), change);
    }
}
