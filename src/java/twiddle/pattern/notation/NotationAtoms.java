package twiddle.pattern.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.functions.Intervals;
import twiddle.pattern.functions.Layers;

/** The parts of mini-notation that hold no others: values, chords and ranges. */
final class NotationAtoms {
    private NotationAtoms() {}

    /** A word, with any chord name and changes after it: c4'maj'i. */
    static PatternNode read(NotationCursor cursor) {
        int from = cursor.position();
        String word = cursor.word();
        if (word.isEmpty()) throw cursor.expected("a note, number, word, rest or bracket");
        Object value = NotationCursor.value(word);
        if (!cursor.take("'")) return PatternNode.of(value);
        double root = cursor.blaming(from, () -> HapValues.number(value, "The root of a chord"));
        List<Integer> chord = cursor.blaming(cursor.position(), () -> Intervals.chord(cursor.word()));
        while (cursor.take("'")) {
            List<Integer> before = chord;
            chord = cursor.blaming(cursor.position(), () -> voiced(before, cursor.word()));
        }
        return Layers.stack(
                chord.stream().map(interval -> PatternNode.of(root + interval)).toList());
    }

    private static List<Integer> voiced(List<Integer> chord, String change) {
        List<Integer> notes = new ArrayList<>(chord);
        if (change.matches("i{1,9}|i[1-9]")) {
            int inversions = change.endsWith("i") ? change.length() : change.charAt(1) - '0';
            for (int i = 0; i < inversions; i++) notes.add(notes.removeFirst() + 12);
        } else if (change.equals("o") && notes.size() > 2) {
            notes.set(0, chord.get(0) - 12);
            notes.set(1, chord.get(2) - 12);
            notes.set(2, chord.get(1));
        } else if (change.matches("[1-9][0-9]?")) {
            return IntStream.range(0, Integer.parseInt(change))
                    .mapToObj(i -> (int) Intervals.degree(chord, i))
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
        return HapValues.number(value, "The end of a range");
    }
}
