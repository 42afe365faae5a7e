package twiddle.pattern.functions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/** Chords and scales by name, as semitones above the root. Names are Tidal's where it has them. */
public final class Intervals {
    private static final Map<String, List<Integer>> CHORDS = table("""
            major maj M: 0 4 7
            minor min m: 0 3 7
            aug plus: 0 4 8
            dim diminished: 0 3 6
            five 5: 0 7
            sus2: 0 2 7
            sus4: 0 5 7
            six 6: 0 4 7 9
            minor6 min6 m6: 0 3 7 9
            sixNine 6by9: 0 4 7 9 14
            major7 maj7 M7: 0 4 7 11
            minor7 min7 m7: 0 3 7 10
            dom7 7: 0 4 7 10
            dim7 diminished7: 0 3 6 9
            m7f5 m7b5 min7flat5: 0 3 6 10
            mmaj7 minMaj7: 0 3 7 11
            7sus2: 0 2 7 10
            7sus4: 0 5 7 10
            7f5 7b5: 0 4 6 10
            7s5 7#5: 0 4 8 10
            7f9 7b9: 0 4 7 10 13
            add9: 0 4 7 14
            add11: 0 4 7 17
            major9 maj9 M9: 0 4 7 11 14
            minor9 min9 m9: 0 3 7 10 14
            dom9 nine 9: 0 4 7 10 14
            major11 maj11: 0 4 7 11 14 17
            minor11 min11 m11: 0 3 7 10 14 17
            eleven 11: 0 4 7 10 14 17
            major13 maj13: 0 4 7 11 14 21
            minor13 min13 m13: 0 3 7 10 14 17 21
            thirteen 13: 0 4 7 10 14 17 21
            """);

    private static final Map<String, List<Integer>> SCALES = table("""
            major ionian: 0 2 4 5 7 9 11
            dorian: 0 2 3 5 7 9 10
            phrygian: 0 1 3 5 7 8 10
            lydian: 0 2 4 6 7 9 11
            mixolydian: 0 2 4 5 7 9 10
            minor aeolian: 0 2 3 5 7 8 10
            locrian: 0 1 3 5 6 8 10
            harmonic-minor harmonicMinor: 0 2 3 5 7 8 11
            harmonic-major harmonicMajor: 0 2 4 5 7 8 11
            melodic-minor melodicMinor: 0 2 3 5 7 9 11
            major-pentatonic pentatonic majPent: 0 2 4 7 9
            minor-pentatonic minPent: 0 3 5 7 10
            blues: 0 3 5 6 7 10
            whole-tone whole wholetone: 0 2 4 6 8 10
            diminished octatonic: 0 1 3 4 6 7 9 10
            hirajoshi: 0 2 3 7 8
            iwato: 0 1 5 6 10
            pelog: 0 1 3 7 8
            bhairav: 0 1 4 5 7 8 11
            spanish: 0 1 4 5 7 8 10
            chromatic: 0 1 2 3 4 5 6 7 8 9 10 11
            """);

    private Intervals() {}

    public static List<Integer> chord(String name) {
        return find(CHORDS, "chord", name);
    }

    static List<Integer> scale(Object name) {
        return find(SCALES, "scale", name.toString());
    }

    /** Counts on into the octaves above and below. */
    public static double degree(List<Integer> intervals, long degree) {
        return 12.0 * Math.floorDiv(degree, intervals.size()) + intervals.get(Math.floorMod(degree, intervals.size()));
    }

    private static List<Integer> find(Map<String, List<Integer>> table, String kind, String name) {
        List<Integer> intervals = table.get(name);
        if (intervals != null) return intervals;
        throw new TwiddleException(
                "There is no " + kind + " called " + Plain.show(name) + "." + Names.suggestion(name, table.keySet()));
    }

    private static Map<String, List<Integer>> table(String text) {
        Map<String, List<Integer>> table = new LinkedHashMap<>();
        for (String line : text.lines().toList()) {
            String[] sides = line.split(": ", -1);
            List<Integer> intervals =
                    Stream.of(sides[1].split(" ", -1)).map(Integer::valueOf).toList();
            for (String name : sides[0].split(" ", -1)) table.put(name, intervals);
        }
        return table;
    }
}
