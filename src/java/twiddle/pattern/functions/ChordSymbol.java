package twiddle.pattern.functions;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import twiddle.data.Plain;
import twiddle.pattern.Pitches;

/**
 * A chord as a lead sheet writes it: Cm7, Bb^7, F#m7b5, G13, D7sus, C/E.
 *
 * @param root from 0 for C
 * @param bass the root, unless a slash names another
 * @param intervals semitones above the root
 */
record ChordSymbol(int root, int bass, List<Integer> intervals) {
    private static final int THIRD = 3;
    private static final int FIFTH = 5;
    private static final int SEVENTH = 7;

    /** The semitones of each degree from the first, before any is altered. */
    private static final int[] NATURAL = {0, 0, 2, 4, 5, 7, 9, 10, 12, 14, 16, 17, 19, 21};

    private static final java.util.regex.Pattern WRITTEN = java.util.regex.Pattern.compile(
            "(?<root>[A-Ga-g][#b♯♭]?)(?<kind>min|m(?!aj)|-|dim|o|°|h|ø|aug|\\+)?(?<major>maj|Maj|M|\\^|Δ)?"
                    + "(?<size>69|13|11|[245679])?(?<rest>(?:sus[24]?|alt|add(?:11|13|[2469])|[b#](?:11|13|[569])){0,8})"
                    + "(?:/(?<bass>[A-Ga-g][#b♯♭]?))?");
    private static final java.util.regex.Pattern CHANGE = java.util.regex.Pattern.compile("(sus|alt|add|b|#)([0-9]*)");

    static ChordSymbol of(Object value) {
        Matcher parts = WRITTEN.matcher(value instanceof Number ? "" : value.toString());
        if (!parts.matches())
            throw Plain.expected(
                    "A chord symbol", "a root and a kind, such as C, Cm7, F7, Bb^7, Dm7b5, G13 or A7sus", value);
        SortedMap<Integer, Integer> degrees = new TreeMap<>(Map.of(1, 0, THIRD, 4, FIFTH, 7));
        extend(degrees, Objects.requireNonNullElse(parts.group("size"), ""));
        String major = parts.group("major");
        if (major != null && (degrees.containsKey(SEVENTH) || (parts.group("size") == null && "^Δ".contains(major))))
            degrees.put(SEVENTH, 11);
        colour(degrees, Objects.requireNonNullElse(parts.group("kind"), ""));
        // Over a major third the eleventh clashes: an 11 chord drops the third, and a 13 chord the eleventh.
        if (degrees.containsKey(11) && degrees.getOrDefault(THIRD, 0) == 4)
            degrees.remove(degrees.containsKey(13) ? 11 : THIRD);
        CHANGE.matcher(parts.group("rest"))
                .results()
                .forEach(change -> alter(degrees, change.group(1), change.group(2)));
        int root = pitchClass(parts.group("root"));
        return new ChordSymbol(
                root,
                parts.group("bass") == null ? root : pitchClass(parts.group("bass")),
                List.copyOf(degrees.values()));
    }

    private static int pitchClass(String name) {
        return Pitches.of(name).orElseThrow() % 12;
    }

    private static void extend(Map<Integer, Integer> degrees, String size) {
        switch (size) {
            case "" -> {}
            case "5" -> degrees.remove(THIRD);
            case "2", "4" -> alter(degrees, "sus", size);
            case "6" -> degrees.put(6, NATURAL[6]);
            case "69" -> degrees.putAll(Map.of(6, NATURAL[6], 9, NATURAL[9]));
            default -> {
                for (int degree = SEVENTH; degree <= Integer.parseInt(size); degree += 2)
                    degrees.put(degree, NATURAL[degree]);
            }
        }
    }

    private static void colour(Map<Integer, Integer> degrees, String kind) {
        switch (kind) {
            case "min", "m", "-" -> degrees.replace(THIRD, 3);
            case "h", "ø" -> degrees.putAll(Map.of(THIRD, 3, FIFTH, 6, SEVENTH, 10));
            case "dim", "o", "°" -> {
                degrees.putAll(Map.of(THIRD, 3, FIFTH, 6));
                degrees.replace(SEVENTH, 10, 9);
            }
            case "aug", "+" -> degrees.put(FIFTH, 8);
            default -> {}
        }
    }

    private static void alter(Map<Integer, Integer> degrees, String how, String which) {
        int degree = which.isEmpty() ? 4 : Integer.parseInt(which);
        switch (how) {
            case "sus" -> degrees.put(THIRD, NATURAL[degree]);
            case "alt" -> degrees.putAll(Map.of(FIFTH, 8, SEVENTH, 10, 9, 15));
            default -> degrees.put(degree, NATURAL[degree] + (how.equals("#") ? 1 : how.equals("b") ? -1 : 0));
        }
    }
}
