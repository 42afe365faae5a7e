package twiddle.pattern.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.functions.Chords;
import twiddle.pattern.functions.Intervals;
import twiddle.pattern.functions.Layers;

/** The parts of mini-notation that hold no others: values, chords and ranges. */
final class NotationAtoms {
    private NotationAtoms() {}

    static PatternNode read(NotationCursor cursor) {
        String word = cursor.word();
        if (word.isEmpty()) throw cursor.expected("a note, number, word, rest or bracket");
        return PatternNode.of(NotationCursor.value(word));
    }

    /** The chord on a root, with any changes that follow its name: c4'maj'i. */
    static PatternNode chord(PatternNode root, PatternNode name, NotationCursor cursor) {
        List<String> changes = new ArrayList<>();
        while (cursor.take("'")) {
            int at = cursor.position();
            changes.add(cursor.word());
            var _ = cursor.blaming(at, () -> voiced(List.of(0.0), changes.getLast()));
        }
        UnaryOperator<List<Double>> changed = chord -> {
            List<Double> notes = chord;
            for (String change : changes) notes = voiced(notes, change);
            return notes;
        };
        Object fixedRoot = root.constant();
        if (fixedRoot == null || !(name.constant() instanceof String fixedName)) return Chords.on(root, name, changed);
        double pitch = Chords.root(fixedRoot);
        return Layers.stack(changed.apply(Intervals.chord(fixedName)).stream()
                .map(interval -> PatternNode.of(pitch + interval))
                .toList());
    }

    private static List<Double> voiced(List<Double> chord, String change) {
        List<Double> notes = new ArrayList<>(chord);
        if (change.matches("i{1,9}|i[1-9]")) {
            int inversions = change.endsWith("i") ? change.length() : change.charAt(1) - '0';
            for (int i = 0; i < inversions; i++) notes.add(notes.removeFirst() + 12);
        } else if (change.equals("o") && notes.size() > 2) {
            notes.set(0, chord.get(0) - 12);
            notes.set(1, chord.get(2) - 12);
            notes.set(2, chord.get(1));
        } else if (change.matches("[1-9][0-9]?")) {
            return IntStream.range(0, Integer.parseInt(change))
                    .mapToObj(i -> Intervals.degree(chord, i))
                    .toList();
        } else if (!change.equals("o")) {
            throw Plain.expected("A change to a chord", "i to invert it, o to open it, or a number of notes", change);
        }
        return notes;
    }

    /** Up or down by ones, with both ends included. */
    static List<PatternNode> range(PatternNode first, PatternNode last) {
        double from = end(first);
        double distance = end(last) - from;
        double count = Math.floor(Math.abs(distance)) + 1;
        LoadEstimate.checkDensity(count);
        return IntStream.range(0, (int) count)
                .mapToObj(i -> PatternNode.of(from + i * Math.signum(distance)))
                .toList();
    }

    private static double end(PatternNode node) {
        Object value = node.constant();
        if (value == null) throw new TwiddleException("Each end of a range must be one number or note, as in 0 .. 3.");
        if (value instanceof String) throw Plain.expected("The end of a range", "a number", value);
        return HapValues.number(value, "The end of a range");
    }
}
