package twiddle.pattern.notation;

/** Tells a plugin's display text, such as "2 kHz" or "Round Robin", from mini-notation, where a string may be either. */
public final class DisplayText {
    /** Signs that are common in mini-notation and rare on a display. */
    private static final String SIGNS = "[]<>{}'~|*@!?";

    /** These would parse, as a number before the note D flat, as a slowed 1, and as rests. */
    private static final String LOOKALIKES = "\\s*([-+]?[0-9.]+ +\\p{L}+|[0-9]+/[0-9]+|--+)\\s*";

    private DisplayText() {}

    public static boolean is(String text) {
        if (text.chars().anyMatch(c -> SIGNS.indexOf(c) >= 0)) return false;
        if (text.matches(LOOKALIKES)) return true;
        try {
            return Notation.parse(text).knownValues().stream().anyMatch(String.class::isInstance);
        } catch (NotationException e) {
            return e.getCause() == null;
        }
    }
}
