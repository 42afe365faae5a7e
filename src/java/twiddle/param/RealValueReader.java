package twiddle.param;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads one parameter's real value off a plugin, from whichever of its conversions can be believed. */
record RealValueReader(Conversions plugin, int id, Source source, String units, boolean decimalComma, double slack) {
    enum Source {
        /** The plain conversion: it agrees with the text, or the text says nothing of use. */
        PLAIN,
        /** The display text, as with JUCE plugins, whose plain conversion is the identity. */
        TEXT,
        NONE
    }

    record Sample(double normalized, Quantity quantity) {
        double value() {
            return quantity.value();
        }
    }

    /** The share of texts that must be numbers. A pan that goes "50L", "C", "50R" has half in each unit. */
    private static final double NUMERIC_SHARE = 0.6;

    private static final double FLOAT_SLACK = 2e-7;
    private static final int BISECTIONS = 52;
    private static final Pattern HAS_DIGIT = Pattern.compile(".*[0-9].*");
    private static final Pattern HAS_COMMA = Pattern.compile(".*[0-9],[0-9].*");
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("\\D*[1-9]\\d{0,2}(,\\d{3})+(\\D.*)?");

    /** Chooses by what the plugin answers at these rising positions, from 0 to 1, where it shows these texts. */
    static RealValueReader choose(Conversions plugin, ParamInfo p, double[] positions, List<String> texts) {
        boolean comma = usesDecimalComma(texts);
        String units = units(p.units().strip(), texts, comma);
        double span = Math.abs(plugin.toPlain(p.id(), 1) - plugin.toPlain(p.id(), 0));
        RealValueReader plain = new RealValueReader(plugin, p.id(), Source.PLAIN, units, comma, span * FLOAT_SLACK);
        RealValueReader text = new RealValueReader(plugin, p.id(), Source.TEXT, units, comma, 0);
        List<Sample> plains = plain.sample(positions);
        List<Sample> shown = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            double position = positions[i];
            text.read(texts.get(i)).ifPresent(quantity -> shown.add(new Sample(position, quantity)));
        }
        boolean plainWorks = plains.size() == positions.length && isMonotonic(plains);
        boolean textWorks = shown.size() >= NUMERIC_SHARE * positions.length && isMonotonic(shown);
        if (textWorks && !(plainWorks && shown.stream().allMatch(plain::agrees))) return text;
        if (plainWorks) return plain;
        return new RealValueReader(plugin, p.id(), Source.NONE, "", false, 0);
    }

    private boolean agrees(Sample shown) {
        // A whole digit is allowed, since some plugins cut their text short rather than round it.
        double allowed = 2 * shown.quantity.tolerance() + slack;
        return Math.abs(plugin.toPlain(id, shown.normalized) - shown.value()) <= allowed;
    }

    /** "1,500" is a fraction if another text can only be one, or if no number comes without a comma. */
    private static boolean usesDecimalComma(List<String> texts) {
        List<String> numbers =
                texts.stream().filter(text -> HAS_DIGIT.matcher(text).matches()).toList();
        List<String> commas = numbers.stream()
                .filter(text -> HAS_COMMA.matcher(text).matches())
                .toList();
        return !commas.isEmpty()
                && (commas.size() == numbers.size()
                        || commas.stream()
                                .anyMatch(
                                        text -> !MAY_BE_THOUSANDS.matcher(text).matches()));
    }

    /** The declared unit, or else the one shown. Where that changes along the range, it is Hz or ms. */
    private static String units(String declared, List<String> texts, boolean comma) {
        if (!declared.isEmpty()) return declared;
        Map<String, Long> counts = texts.stream()
                .flatMap(text -> Quantity.read(text, comma).stream())
                .map(Quantity::unit)
                .filter(unit -> !unit.isEmpty() && !unit.equalsIgnoreCase("k"))
                .collect(groupingBy(identity(), TreeMap::new, counting()));
        String commonest = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        String chosen = counts.keySet().stream()
                .filter(unit -> unit.matches("(?i)hz|ms|msec"))
                .findFirst()
                .orElse(commonest);
        boolean oneKind = counts.keySet().stream()
                .allMatch(unit -> new Quantity(1, 0, unit).in(chosen).isPresent());
        return oneKind ? chosen : "";
    }

    private static boolean isMonotonic(List<Sample> samples) {
        double direction =
                Math.signum(samples.getLast().value() - samples.getFirst().value());
        for (int i = 1; i < samples.size(); i++) {
            if (direction * (samples.get(i).value() - samples.get(i - 1).value()) < 0) return false;
        }
        return direction != 0;
    }

    /** Empty where the plugin gives no finite number. */
    Optional<Quantity> at(double normalized) {
        if (source == Source.TEXT) return read(plugin.text(id, normalized));
        double value = source == Source.PLAIN ? plugin.toPlain(id, normalized) : normalized;
        return isUsable(value) ? Optional.of(new Quantity(Decimals.unfloat(value), slack, units)) : Optional.empty();
    }

    Optional<Quantity> read(String text) {
        return Quantity.read(text, decimalComma)
                .flatMap(quantity -> quantity.in(units))
                .filter(quantity -> isUsable(quantity.value()));
    }

    private static boolean isUsable(double value) {
        return Math.abs(value) <= MappingForms.MAX_VALUE;
    }

    List<Sample> sample(double... positions) {
        return Arrays.stream(positions)
                .mapToObj(position -> at(position).map(quantity -> new Sample(position, quantity)))
                .flatMap(Optional::stream)
                .toList();
    }

    boolean shows(double normalized, double value) {
        return at(normalized).filter(quantity -> quantity.covers(value)).isPresent();
    }

    /** The position at which the plugin itself has the value. Interpolating in the table only approximates it. */
    double locate(double value, Mapping estimate) {
        double guess = estimate.normalized(value);
        if (shows(guess, value)) return guess;
        double own = Mapping.clamp(plugin.toNormalized(id, value));
        // Text such as "0" covers much that its neighbours show better, so the nearest counts and not the first to
        // cover.
        double best = error(own, value) < error(guess, value) && shows(own, value) ? own : guess;
        double low = estimate.normalized(estimate.min());
        double high = estimate.normalized(estimate.max());
        for (int i = 0; i < BISECTIONS && error(best, value) > 0; i++) {
            double middle = (low + high) / 2;
            Optional<Quantity> there = at(middle);
            if (there.isEmpty()) break;
            if (there.get().covers(value) && error(middle, value) < error(best, value)) best = middle;
            if (there.get().value() < value) low = middle;
            else high = middle;
        }
        return best;
    }

    private double error(double normalized, double value) {
        return at(normalized).map(shown -> Math.abs(shown.value() - value)).orElse(Double.POSITIVE_INFINITY);
    }
}
