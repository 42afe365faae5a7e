package twiddle.param;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import twiddle.param.ParamInfo.Flag;

/** A plugin of one parameter whose conversions are whatever a test says. Like DPF, it reads any text as 0. */
final class OneParameter implements Conversions {
    final ParamInfo info;
    final Values values;
    private final DoubleUnaryOperator plain;
    private final DoubleFunction<String> text;
    int calls;

    OneParameter(String units, int steps, DoubleUnaryOperator plain, DoubleFunction<String> text, Flag... flags) {
        this.plain = plain;
        this.text = text;
        info = new ParamInfo(7, "Knob", units, steps, 0.25, 0, Set.of(flags));
        values = new Values(new Parameters(List.of(info)), this);
    }

    /** As JUCE plugins are: the plain conversion is the identity, and no units are declared. */
    static OneParameter textOnly(DoubleFunction<String> text) {
        return new OneParameter("", 0, n -> n, text);
    }

    static OneParameter list(String... labels) {
        int steps = labels.length - 1;
        return new OneParameter("", steps, n -> n, n -> labels[Math.min(steps, (int) (n * labels.length))], Flag.LIST);
    }

    static String format(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }

    double normalize(Object value) {
        return values.normalize(info, value);
    }

    /** What the plugin displays once it is given the value. */
    String shownFor(Object value) {
        return text.apply(normalize(value));
    }

    Object real(double normalized) {
        return values.real(info, normalized);
    }

    Scale scale() {
        return values.scale(info);
    }

    Object mapping() {
        return values.measured(info).scale().mapping();
    }

    Map<?, ?> describe(double normalized) {
        return (Map<?, ?>) values.describe(info, normalized).data();
    }

    @Override
    public double toPlain(int id, double normalized) {
        calls++;
        return plain.applyAsDouble(normalized);
    }

    @Override
    public double toNormalized(int id, double value) {
        calls++;
        return value;
    }

    @Override
    public String text(int id, double normalized) {
        calls++;
        return text.apply(normalized);
    }

    @Override
    public OptionalDouble parse(int id, String typed) {
        calls++;
        return OptionalDouble.of(0);
    }
}
