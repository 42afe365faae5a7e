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
    private static final Map<String, List<Double>> CHORDS = table("""
            major maj M: 0 4 7
            minor min m: 0 3 7
            aug plus sharp5: 0 4 8
            dim diminished: 0 3 6
            five 5: 0 7
            sus2: 0 2 7
            sus4: 0 5 7
            six 6: 0 4 7 9
            minor6 min6 m6: 0 3 7 9
            sixNine 6by9 six9 sixby9: 0 4 7 9 14
            major7 maj7 M7: 0 4 7 11
            minor7 min7 m7: 0 3 7 10
            dom7 7: 0 4 7 10
            dim7 diminished7: 0 3 6 9
            m7f5 m7b5 min7flat5 minor7flat5 minor7f5 min7f5 m7flat5: 0 3 6 10
            mmaj7 minMaj7 minorMajor7: 0 3 7 11
            7sus2 sevenSus2: 0 2 7 10
            7sus4 sevenSus4: 0 5 7 10
            7f5 7b5 sevenFlat5: 0 4 6 10
            7s5 7#5 sevenSharp5: 0 4 8 10
            7f9 7b9 sevenFlat9: 0 4 7 10 13
            add9: 0 4 7 14
            add11 dom11: 0 4 7 17
            major9 maj9 M9: 0 4 7 11 14
            minor9 min9 m9: 0 3 7 10 14
            dom9 nine 9: 0 4 7 10 14
            major11 maj11 M11: 0 4 7 11 14 17
            minor11 min11 m11: 0 3 7 10 14 17
            eleven 11: 0 4 7 10 14 17
            major13 maj13 M13: 0 4 7 11 14 21
            minor13 min13 m13: 0 3 7 10 14 17 21
            thirteen 13: 0 4 7 10 14 17 21
            add13 dom13: 0 4 7 21
            minorSharp5 msharp5 mS5: 0 3 8
            minorSixNine minor69 min69 minSixNine m69 mSixNine m6by9: 0 3 9 7 14
            minor7sharp5 minor7s5 min7sharp5 min7s5 m7sharp5 m7s5: 0 3 8 10
            minor7flat9 minor7f9 min7flat9 min7f9 m7flat9 m7f9: 0 3 7 10 13
            minor7sharp9 minor7s9 min7sharp9 min7s9 m7sharp9 m7s9: 0 3 7 10 15
            one 1: 0
            nineSus4 ninesus4 9sus4: 0 5 7 10 14
            sevenFlat10 7f10: 0 4 7 10 15
            nineSharp5 9sharp5 9s5: 0 1 13
            minor9sharp5 minor9s5 min9sharp5 min9s5 m9sharp5 m9s5: 0 1 14
            sevenSharp5flat9 7s5f9: 0 4 8 10 13
            minor7sharp5flat9 m7sharp5flat9: 0 3 8 10 13
            elevenSharp 11s: 0 4 7 10 14 18
            minor11sharp m11sharp m11s: 0 3 7 10 14 18
            """);

    private static final Map<String, List<Double>> SCALES = table("""
            major ionian: 0 2 4 5 7 9 11
            dorian: 0 2 3 5 7 9 10
            phrygian: 0 1 3 5 7 8 10
            lydian: 0 2 4 6 7 9 11
            mixolydian: 0 2 4 5 7 9 10
            minor aeolian melodicMinorDesc: 0 2 3 5 7 8 10
            locrian: 0 1 3 5 6 8 10
            harmonic-minor harmonicMinor: 0 2 3 5 7 8 11
            harmonic-major harmonicMajor: 0 2 4 5 7 8 11
            melodic-minor melodicMinor: 0 2 3 5 7 9 11
            major-pentatonic pentatonic majPent gong: 0 2 4 7 9
            minor-pentatonic minPent yu: 0 3 5 7 10
            blues: 0 3 5 6 7 10
            whole-tone whole wholetone messiaen1: 0 2 4 6 8 10
            diminished octatonic messiaen2: 0 1 3 4 6 7 9 10
            hirajoshi: 0 2 3 7 8
            iwato: 0 1 5 6 10
            pelog: 0 1 3 7 8
            bhairav: 0 1 4 5 7 8 11
            spanish: 0 1 4 5 7 8 10
            chromatic: 0 1 2 3 4 5 6 7 8 9 10 11
            ritusen zhi: 0 2 5 7 9
            egyptian shang: 0 2 5 7 10
            kumai: 0 2 3 7 9
            chinese: 0 4 6 7 11
            indian: 0 4 5 7 10
            prometheus: 0 2 4 6 11
            scriabin: 0 1 4 7 9
            jiao: 0 3 5 8 10
            augmented: 0 3 4 7 8 11
            augmented2: 0 1 4 5 8 9
            hexMajor7: 0 2 4 7 9 11
            hexDorian: 0 2 3 5 7 10
            hexPhrygian: 0 1 3 5 8 10
            hexSus: 0 2 5 7 9 10
            hexMajor6: 0 2 4 5 7 9
            hexAeolian: 0 3 5 7 8 10
            melodicMajor bartok hindu: 0 2 4 5 7 8 10
            todi: 0 1 3 6 7 8 11
            purvi: 0 1 4 6 7 8 11
            marva: 0 1 4 6 7 9 11
            ahirbhairav: 0 1 4 5 7 9 10
            superLocrian: 0 1 3 4 6 8 10
            romanianMinor: 0 2 3 6 7 9 10
            hungarianMinor: 0 2 3 6 7 8 11
            neapolitanMinor: 0 1 3 5 7 8 11
            enigmatic: 0 1 4 6 8 10 11
            leadingWhole: 0 2 4 6 8 10 11
            lydianMinor: 0 2 4 6 7 8 10
            neapolitanMajor: 0 1 3 5 7 9 11
            locrianMajor: 0 2 4 5 6 8 10
            diminished2 octatonic2: 0 2 3 5 6 8 9 11
            messiaen3: 0 2 3 4 6 7 8 10 11
            messiaen4: 0 1 2 5 6 7 8 11
            messiaen5: 0 1 5 6 7 11
            messiaen6: 0 2 4 5 6 8 10 11
            messiaen7: 0 1 2 3 5 6 7 8 9 11
            bayati: 0 1.5 3 5 7 8 10
            hijaz: 0 1 4 5 7 8.5 10
            sikah: 0 1.5 3.5 5.5 7 8.5 10.5
            rast: 0 2 3.5 5 7 9 10.5
            saba: 0 1.5 3 4 6 8 10
            iraq: 0 1.5 3.5 5 6.5 8.5 10.5
            """);

    private Intervals() {}

    public static List<Double> chord(String name) {
        return find(CHORDS, "chord", name);
    }

    public static boolean isChord(String name) {
        return CHORDS.containsKey(name);
    }

    public static boolean isScale(String name) {
        return SCALES.containsKey(name);
    }

    /** By its name, or from its semitones. */
    static List<Double> scale(Object given) {
        if (!(given instanceof List<?> steps)) return find(SCALES, "scale", given.toString());
        List<Double> semitones = steps.stream()
                .map(step -> Plain.number(step, "A step of a scale"))
                .toList();
        for (int i = 0; i < semitones.size(); i++) {
            if (semitones.get(i) < 0 || semitones.get(i) >= 12 || (i > 0 && semitones.get(i) <= semitones.get(i - 1)))
                throw Plain.expected("A scale", "semitones that rise from 0 to below 12", given);
        }
        return semitones;
    }

    /** Counts on into the octaves above and below. */
    public static double degree(List<Double> intervals, long degree) {
        return 12.0 * Math.floorDiv(degree, intervals.size()) + intervals.get(Math.floorMod(degree, intervals.size()));
    }

    private static List<Double> find(Map<String, List<Double>> table, String kind, String name) {
        List<Double> intervals = table.get(name);
        if (intervals != null) return intervals;
        throw new TwiddleException(
                "There is no " + kind + " called " + Plain.show(name) + "." + Names.suggestion(name, table.keySet()));
    }

    private static Map<String, List<Double>> table(String text) {
        Map<String, List<Double>> table = new LinkedHashMap<>();
        for (String line : text.lines().toList()) {
            String[] sides = line.split(": ", -1);
            List<Double> intervals =
                    Stream.of(sides[1].split(" ", -1)).map(Double::valueOf).toList();
            for (String name : sides[0].split(" ", -1)) table.put(name, intervals);
        }
        return table;
    }
}
