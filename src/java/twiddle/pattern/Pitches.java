package twiddle.pattern;

import java.util.OptionalInt;

/** Note names. Middle C is c4 and MIDI 60. */
public final class Pitches {
    /** Each letter stands at its semitone. */
    private static final String LETTERS = "c d ef g a b";

    private static final int DEFAULT_OCTAVE = 4;
    private static final int MAX_ACCIDENTALS = 2;

    private Pitches() {}

    /** The MIDI number of a letter, with sharps (s, #) or flats (b, f), and an octave from -1 to 9 or else 4. */
    public static OptionalInt of(String name) {
        int pitch =
                name.isEmpty() || name.charAt(0) == ' ' ? -1 : LETTERS.indexOf(Character.toLowerCase(name.charAt(0)));
        if (pitch < 0) return OptionalInt.empty();
        int at = 1;
        for (; at < name.length() && at <= MAX_ACCIDENTALS; at++) {
            if ("s#♯".indexOf(name.charAt(at)) >= 0) pitch++;
            else if ("bf♭".indexOf(name.charAt(at)) >= 0) pitch--;
            else break;
        }
        String octave = name.substring(at);
        if (!octave.matches("|-1|[0-9]")) return OptionalInt.empty();
        return OptionalInt.of(pitch + 12 * (1 + (octave.isEmpty() ? DEFAULT_OCTAVE : Integer.parseInt(octave))));
    }
}
