package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;

/**
 * Turns chord symbols into notes. Every chord is folded into the same octave, so shared notes stay and the others move by
 * small steps, and no chord depends on the one before it.
 */
final class Voicing {
    private static final int VOICES = 4;
    private static final int FIFTH = 7;

    private Voicing() {}

    static PatternNode chords(PatternNode centre, PatternNode symbols) {
        return spelled(centre, "The centre of a voicing", VOICES + 2, symbols, Voicing::voiced);
    }

    /** The bass of each chord, in the octave from a note up. */
    static PatternNode roots(PatternNode lowest, PatternNode symbols) {
        return spelled(lowest, "The lowest root", 1, symbols, (chord, from) -> List.of(folded(chord.bass(), from)));
    }

    private static List<Double> voiced(ChordSymbol chord, long centre) {
        List<Integer> kept = new ArrayList<>(chord.intervals());
        // As a pianist does, it leaves the root and the fifth of a large chord to the bass.
        if (kept.size() > VOICES) kept.remove((Object) 0);
        if (kept.size() > VOICES) kept.remove((Object) FIFTH);
        long lowest = centre - 6;
        List<Double> notes = new ArrayList<>(kept.stream()
                .map(step -> folded(chord.root() + step, lowest))
                .distinct()
                .sorted()
                .toList());
        if (chord.bass() != chord.root()) notes.addFirst(folded(chord.bass(), lowest - 12));
        return notes;
    }

    private static double folded(int pitch, long lowest) {
        return (double) (lowest + Math.floorMod(pitch - lowest, 12));
    }

    private static PatternNode spelled(
            PatternNode note,
            String what,
            int most,
            PatternNode symbols,
            BiFunction<ChordSymbol, Long, List<Double>> pitches) {
        symbols.knownValues().forEach(ChordSymbol::of);
        PatternArgument<Long> place = PatternArgument.whole(note, what, 0, 127);
        LoadEstimate load =
                symbols.load().under(new LoadEstimate(most, most, 0)).under(place.load());
        return new PatternNode(load, List.of(), symbols.each((hap, query) -> {
            if (!hap.controls().pitched()) return List.of(hap);
            ChordSymbol chord = ChordSymbol.of(hap.value());
            return place.at(hap.start(), query).stream()
                    .flatMap(at -> pitches.apply(chord, at).stream())
                    .map(hap::withValue)
                    .toList();
        }));
    }
}
