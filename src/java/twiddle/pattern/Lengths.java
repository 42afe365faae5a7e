package twiddle.pattern;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import twiddle.data.Ratio;

/** Tidal's letters for lengths, alone or after a number: h is 1/2, and 3h is 3/2. */
public final class Lengths {
    private static final String LETTERS = "whqestfx";
    private static final int[] IN_A_BAR = {1, 2, 4, 8, 16, 3, 5, 6};
    private static final java.util.regex.Pattern WRITTEN =
            java.util.regex.Pattern.compile("(-?)([0-9]{1,9}(?:\\.[0-9]{1,9})?)?([" + LETTERS + "])");

    private Lengths() {}

    public static Optional<Ratio> of(Object value) {
        if (!(value instanceof String || value instanceof Word)) return Optional.empty();
        Matcher parts = WRITTEN.matcher(value.toString());
        if (!parts.matches()) return Optional.empty();
        double count = Double.parseDouble(parts.group(1) + Objects.requireNonNullElse(parts.group(2), "1"));
        return Optional.of(Ratio.from(count, "A length").over(Ratio.of(IN_A_BAR[LETTERS.indexOf(parts.group(3))])));
    }

    /** What text stands for where it names nothing: t is true, and a length is its number. */
    public static Object unlessAName(String text) {
        if (text.equals("t")) return true;
        return text.equals("x")
                ? text
                : of(text).<Object>map(Ratio::doubleValue).orElse(text);
    }
}
