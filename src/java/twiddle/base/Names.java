package twiddle.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns titles into keys, and finds the name a user probably meant. */
public final class Names {
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern OUTER_HYPHENS = Pattern.compile("^-|-$");
    private static final int COMPARED_CHARACTERS = 64;

    private Names() {}

    /** "Boost/Cut 1" gives "boost-cut-1". */
    public static String key(String title) {
        String hyphenated = SEPARATORS.matcher(title.toLowerCase(Locale.ROOT)).replaceAll("-");
        return OUTER_HYPHENS.matcher(hyphenated).replaceAll("");
    }

    /** " Did you mean X?" for the nearest candidate, to end a message with; empty when there are none. */
    public static String suggestion(String wrong, Collection<String> candidates) {
        String wanted = comparable(wrong);
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> remoteness(wanted, comparable(candidate))))
                .map(nearest -> " Did you mean " + nearest + "?")
                .orElse("");
    }

    private static String comparable(String name) {
        return key(name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS)));
    }

    /** The edit distance, doubled, except that a name containing the other ranks between one edit and two. */
    private static int remoteness(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) row[j] = j;
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        int doubled = 2 * row[b.length()];
        boolean nested = Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a));
        return nested ? Math.min(doubled, 3) : doubled;
    }
}
