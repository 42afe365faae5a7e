package twiddle.param;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.param.Mapping.Choice;
import twiddle.param.Mapping.Steps;
import twiddle.param.Mapping.Toggle;

/**
 * What each way of writing a value means for one parameter.
 *
 * @param words normalized values by comparable text, for what is shown in place of a number: "Off", "-inf dB"
 * @param takesFractions whether a number from 0 to 1 that is none of its values counts as normalized
 */
record MappedScale(
        String title,
        String units,
        Mapping mapping,
        Map<String, Double> words,
        boolean decimalComma,
        boolean takesFractions)
        implements Scale {
    private static final Map<String, Double> SWITCH_WORDS =
            Map.of("off", 0.0, "false", 0.0, "no", 0.0, "on", 1.0, "true", 1.0, "yes", 1.0);
    private static final int LISTED_ENTRIES = 16;

    /** What a normalized value loses on its way through a plugin's 32-bit floats. */
    private static final double FLOAT_ERROR = 1.2e-7;

    MappedScale(String title, String units, Mapping mapping) {
        this(title, units, mapping, Map.of(), false, false);
    }

    MappedScale takingFractions() {
        return new MappedScale(title, units, mapping, words, decimalComma, true);
    }

    /** Whether a number counts as a normalized value. */
    boolean isFraction(double number) {
        if (!takesFractions || !(number >= 0 && number <= 1)) return false;
        OptionalDouble normalized = fromReal(number);
        return normalized.isEmpty()
                || (mapping instanceof Steps
                        && Math.abs(mapping.real(normalized.getAsDouble()) - number) > FLOAT_ERROR);
    }

    /** 1 for "On" and its like, 0 for "Off", and -1 for anything else. */
    static double switchWord(String text) {
        return SWITCH_WORDS.getOrDefault(Quantity.comparable(text), -1.0);
    }

    @Override
    public double denormalize(double normalized) {
        return mapping.real(normalized);
    }

    @Override
    public double normalize(Object value) {
        OptionalDouble normalized = switch (value) {
            case Norm norm -> OptionalDouble.of(norm.value());
            case Boolean on when mapping.steps() == 1 -> fromSwitch(on);
            case Number number -> fromNumber(number.doubleValue());
            case String text -> fromText(text);
            case Key key -> fromText(key.name());
            case null, default -> OptionalDouble.empty();
        };
        return normalized.orElseThrow(() -> refusal(value));
    }

    private OptionalDouble fromSwitch(boolean on) {
        boolean onComesFirst = mapping instanceof Choice list && switchWord(list.label(0)) == 1;
        return OptionalDouble.of(on == onComesFirst ? 0 : 1);
    }

    private OptionalDouble fromNumber(double number) {
        return isFraction(number) ? OptionalDouble.of(number) : fromReal(number);
    }

    private OptionalDouble fromReal(double number) {
        if (Double.isInfinite(number)) return word(Double.toString(number));
        if (mapping instanceof Choice list && isNumeric(list)) {
            return entry(list, label -> number(label).equals(Optional.of(number)));
        }
        boolean indexed = mapping instanceof Choice || mapping instanceof Toggle;
        boolean inRange = number >= mapping.min() - Math.abs(mapping.min()) * FLOAT_ERROR
                && number <= mapping.max() + Math.abs(mapping.max()) * FLOAT_ERROR;
        if (!inRange || (indexed && number != Math.rint(number))) return OptionalDouble.empty();
        return OptionalDouble.of(mapping.normalized(number));
    }

    /** In a list such as Off, 2x, 4x, the number 2 means the entry that shows it, not the third. */
    private boolean isNumeric(Choice list) {
        return 2
                        * list.labels().stream()
                                .filter(label -> number(label).isPresent())
                                .count()
                > list.labels().size();
    }

    OptionalDouble fromText(String text) {
        if (mapping instanceof Choice list) {
            OptionalDouble entry = labelled(list, text);
            if (entry.isPresent()) return entry;
        }
        if (mapping.steps() == 1 && switchWord(text) >= 0) return fromSwitch(switchWord(text) == 1);
        OptionalDouble word = word(text);
        return word.isPresent() ? word : number(text).map(this::fromNumber).orElse(word);
    }

    private OptionalDouble word(String text) {
        Double normalized = words.get(wordKey(text));
        return normalized == null ? OptionalDouble.empty() : OptionalDouble.of(normalized);
    }

    /** All the spellings of an infinity are one word. */
    static String wordKey(String text) {
        return Quantity.read(text, false)
                .filter(quantity -> Double.isInfinite(quantity.value()))
                .map(quantity -> quantity.value() < 0 ? "-inf" : "inf")
                .orElseGet(() -> Quantity.comparable(text));
    }

    /** The number that the text stands for, in this parameter's units. */
    Optional<Double> number(String text) {
        return Quantity.read(text, decimalComma).flatMap(q -> q.in(units)).map(Quantity::value);
    }

    private static OptionalDouble labelled(Choice list, String text) {
        OptionalDouble exact = entry(list, text::equals);
        if (exact.isPresent()) return exact;
        String comparable = Quantity.comparable(text);
        OptionalDouble alike = entry(list, label -> Quantity.comparable(label).equals(comparable));
        // The key of the label "-12" is "12", which as text must stay the number.
        boolean keyword = !text.matches("[0-9]*");
        return alike.isPresent() || !keyword
                ? alike
                : entry(list, label -> Names.key(label).equals(comparable));
    }

    private static OptionalDouble entry(Choice list, Predicate<String> matches) {
        return IntStream.rangeClosed(0, list.steps())
                .filter(index -> matches.test(list.labels().get(index)))
                .mapToDouble(list::normalized)
                .findFirst();
    }

    /** The value as people write it: a label, a boolean, a whole step, or a number with no needless digits. */
    Object real(double normalized) {
        double real = mapping.real(normalized);
        return switch (mapping) {
            case Choice list -> list.label(normalized);
            case Toggle _ -> real == 1;
            case Steps steps when steps.whole() -> (long) real;
            default -> {
                double position = mapping.normalized(real);
                yield Decimals.shortest(
                        real,
                        rounded -> rounded >= mapping.min()
                                && rounded <= mapping.max()
                                && Math.abs(mapping.normalized(rounded) - position) <= FLOAT_ERROR
                                && (mapping.steps() == 0
                                        || Math.abs(rounded - real) <= Math.abs(real) * FLOAT_ERROR + 1e-12));
            }
        };
    }

    TwiddleException refusal(Object value) {
        String problem = Plain.expected(title, accepted(), value).getMessage();
        boolean misspelt = value instanceof String || value instanceof Key;
        if (misspelt && mapping instanceof Choice list) problem += Names.suggestion(value.toString(), list.labels());
        return new TwiddleException(String.valueOf(problem));
    }

    private String accepted() {
        if (mapping instanceof Toggle) return "true or false";
        if (mapping instanceof Choice(List<String> labels)) {
            return "one of "
                    + labels.stream().limit(LISTED_ENTRIES).map(Plain::show).collect(joining(" "))
                    + (labels.size() > LISTED_ENTRIES ? " ..." : "");
        }
        return ("from " + Plain.show(mapping.min()) + " to " + Plain.show(mapping.max()) + " " + units).strip();
    }
}
