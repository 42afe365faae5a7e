package twiddle.param;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twiddle.data.Plain;

/** A printf format for one number. It rounds as C does, so that a pack and a plugin written in C show the same. */
record DisplayFormat(String before, boolean signed, int places, String after) {
    private static final Pattern FORMAT = Pattern.compile("([^\0%]*)%(\\+?)(?:\\.([0-9])f|(f)|[di])([^\0%]*)");
    private static final int PRINTF_PLACES = 6;

    static DisplayFormat read(String format) {
        // Each "%%" is set aside as a character that display text has no use for.
        Matcher parts = FORMAT.matcher(format.replace("%%", "\uFFFF"));
        if (!parts.matches()) {
            throw Plain.expected(":format", "text with one %d, %.2f or %+.1f in it, and %% for a percent sign", format);
        }
        int places =
                parts.group(3) != null ? Integer.parseInt(parts.group(3)) : parts.group(4) != null ? PRINTF_PLACES : 0;
        return new DisplayFormat(
                parts.group(1).replace('\uFFFF', '%'),
                !parts.group(2).isEmpty(),
                places,
                parts.group(5).replace('\uFFFF', '%'));
    }

    static DisplayFormat usual(String units, boolean whole) {
        String after = units.isEmpty() || units.equals("%") ? units : " " + units;
        return switch (units) {
            case "Hz", "ms", "dB" -> new DisplayFormat("", false, 1, after);
            case "%" -> new DisplayFormat("", false, 0, after);
            case "st", "ct" -> new DisplayFormat("", true, 0, after);
            default -> new DisplayFormat("", false, whole ? 0 : 2, after);
        };
    }

    String show(double value) {
        BigDecimal rounded = new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN);
        return before + (signed && rounded.signum() >= 0 ? "+" : "") + rounded.toPlainString() + after;
    }

    /** The text without what this format puts round the number. */
    String unwrap(String text) {
        boolean wrapped =
                text.length() > before.length() + after.length() && text.startsWith(before) && text.endsWith(after);
        return wrapped ? text.substring(before.length(), text.length() - after.length()) : text;
    }
}
