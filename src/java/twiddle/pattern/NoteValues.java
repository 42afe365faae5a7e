package twiddle.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/** The lengths of written notes, in whole notes: bars of 4/4. */
public final class NoteValues {
    private static final List<String> NAMES = List.of(
            "whole",
            "half",
            "quarter",
            "eighth",
            "sixteenth",
            "thirty-second",
            "sixty-fourth",
            "hundred-twenty-eighth");

    private NoteValues() {}

    /** The value is a name such as :eighth or a number such as 8. The modifier is :dotted, :triplet or null. */
    public static Ratio of(@Nullable Object value, @Nullable Object modifier) {
        Ratio plain = Ratio.of(1, division(value));
        if (modifier == null) return plain;
        if (modifier.equals(new Key("dotted"))) return plain.times(Ratio.of(3, 2));
        if (modifier.equals(new Key("triplet"))) return plain.times(Ratio.of(2, 3));
        throw Plain.expected("The modifier of a note value", ":dotted or :triplet", modifier);
    }

    private static int division(@Nullable Object value) {
        for (int i = 0; i < NAMES.size(); i++) {
            if (new Key(NAMES.get(i)).equals(value) || (value instanceof Number n && n.doubleValue() == 1 << i))
                return 1 << i;
        }
        throw Plain.expected("A note value", "1, 2, 4 and so on to 128, or one of :" + String.join(" :", NAMES), value);
    }
}
