package twiddle.param;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twiddle.base.Limit;

/**
 * A number and its unit, read from display text.
 *
 * @param tolerance half of the last digit shown: how far the true value may be from this one
 */
record Quantity(double value, double tolerance, String unit) {
    /** Longer than any VST3 display text, and short enough that matching it is instant. */
    @Limit("Characters of a value's text that is read as a number; longer text can only match as a whole")
    static final int MAX_CHARACTERS = 256;

    private static final Pattern TEXT = Pattern.compile(
            "([+-]?) ?(?:(inf(?:inity)?|oo|∞)|([0-9.,]*[0-9][.,]?(?:e[+-]?[0-9]{1,3})?)) ?(.*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2}(,[0-9]{3})+(\\.[0-9]*)?");
    private static final Pattern DOTTED_THOUSANDS = Pattern.compile("[1-9][0-9]{0,2}(\\.[0-9]{3})+,[0-9]*");

    /** A unit as a power of ten of the base unit of what it measures. */
    private record Unit(String base, int exponent) {}

    private static final Map<String, Unit> UNITS = Map.ofEntries(
            Map.entry("khz", new Unit("hz", 3)),
            Map.entry("sec", new Unit("s", 0)),
            Map.entry("secs", new Unit("s", 0)),
            Map.entry("seconds", new Unit("s", 0)),
            Map.entry("ms", new Unit("s", -3)),
            Map.entry("msec", new Unit("s", -3)),
            Map.entry("us", new Unit("s", -6)),
            Map.entry("µs", new Unit("s", -6)),
            Map.entry("μs", new Unit("s", -6)),
            Map.entry("semi", new Unit("st", 0)),
            Map.entry("semitones", new Unit("st", 0)),
            Map.entry("ct", new Unit("st", -2)),
            Map.entry("cent", new Unit("st", -2)),
            Map.entry("cents", new Unit("st", -2)));

    /** With {@code decimalComma}, "1,500" is one and a half; other uses of a comma speak for themselves. */
    static Optional<Quantity> read(String text, boolean decimalComma) {
        if (text.length() > MAX_CHARACTERS) return Optional.empty();
        Matcher parts = TEXT.matcher(
                SPACES.matcher(text.replace('−', '-')).replaceAll(" ").strip());
        if (!parts.matches()) return Optional.empty();
        double sign = parts.group(1).equals("-") ? -1 : 1;
        String unit = parts.group(4);
        if (parts.group(2) != null) return Optional.of(new Quantity(sign * Double.POSITIVE_INFINITY, 0, unit));
        try {
            BigDecimal number = new BigDecimal(withPoint(parts.group(3), decimalComma));
            return Optional.of(
                    new Quantity(sign * number.doubleValue() + 0.0, number.ulp().doubleValue() / 2, unit));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String withPoint(String digits, boolean decimalComma) {
        if (DOTTED_THOUSANDS.matcher(digits).matches())
            return digits.replace(".", "").replace(',', '.');
        boolean onlyOneComma = digits.indexOf(',') == digits.lastIndexOf(',') && !digits.contains(".");
        if (THOUSANDS.matcher(digits).matches() && !(decimalComma && onlyOneComma)) return digits.replace(",", "");
        return digits.replace(',', '.');
    }

    /** In another unit of the same kind. A bare number is in every unit, and a bare "k" is a thousand of any. */
    Optional<Quantity> in(String target) {
        if (unit.isEmpty() || unit.equals(target)) return Optional.of(scaled(0, target));
        Unit to = unit(target);
        if (unit.equalsIgnoreCase("k")) return Optional.of(scaled(3 - to.exponent, target));
        Unit from = unit(unit);
        return from.base.equals(to.base) ? Optional.of(scaled(from.exponent - to.exponent, target)) : Optional.empty();
    }

    private static Unit unit(String name) {
        if (name.equals("mHz")) return new Unit("hz", -3);
        String lower = name.strip().toLowerCase(Locale.ROOT);
        return UNITS.getOrDefault(lower, new Unit(lower, 0));
    }

    private Quantity scaled(int exponent, String target) {
        double scaled = Double.isFinite(value)
                ? BigDecimal.valueOf(value).scaleByPowerOfTen(exponent).doubleValue()
                : value;
        return new Quantity(scaled, tolerance * Math.pow(10, exponent), target);
    }

    /** Whether a value would be shown as this, given that plugins compute in 32 bits. */
    boolean covers(double other) {
        return Math.abs(other - value) <= tolerance * 1.01 + Math.abs(value) * 1e-6;
    }

    /** Text as it is compared: in lower case, with no spaces. */
    static String comparable(String text) {
        return SPACES.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
