package twiddle.param;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.param.Mapping.Choice;
import twiddle.param.ParamInfo.Flag;

/**
 * Turns the values people write into one plugin's normalized values, and back. A parameter is measured when it is
 * first needed. Any thread but the audio thread.
 */
public final class Values {

    private static final double FIT_ERROR = 1e-4;

    private final Parameters parameters;
    private final Conversions plugin;
    private final Map<Integer, Measured> measured = new ConcurrentHashMap<>();

    public Values(Parameters parameters, Conversions conversions) {
        this.parameters = parameters;
        this.plugin = conversions;
    }

    public Parameters parameters() {
        return parameters;
    }

    public Scale scale(ParamInfo p) {
        return measured(p).scale();
    }

    /** As in {@link ParamInfo}, but also for a parameter that has steps and does not declare them. */
    public int steps(ParamInfo p) {
        return measured(p).steps();
    }

    /** No lock is held while the plugin answers, so two threads may both measure; they find the same. */
    Measured measured(ParamInfo p) {
        Measured known = measured.get(p.id());
        if (known != null) return known;
        Optional<TextTable> recorded = plugin.recordedTexts(p);
        ParamInfo found = recorded.map(table -> p.withSteps(table.steps())).orElse(p);
        Measured fresh = plugin.batch(() -> Measured.of(plugin, found, recorded.isPresent()));
        measured.put(p.id(), fresh);
        return fresh;
    }

    /** As {@link Scale#normalize}, but it also knows text that only the plugin can read, such as "C#3" or "50L". */
    public double normalize(ParamInfo p, Object value) {
        if (value instanceof Norm norm) return norm.value();
        Measured known = measured(p);
        MappedScale scale = known.scale();
        String text = value instanceof Key key ? key.name() : value instanceof String string ? string : null;
        if (text != null && scale.number(text).isEmpty() && scale.fromText(text).isEmpty()) {
            if (text.isBlank() || scale.mapping() instanceof Choice) throw scale.refusal(value);
            return search(known, text).orElseThrow(() -> scale.refusal(value));
        }
        Optional<Double> number = value instanceof Number n
                ? Optional.of(n.doubleValue())
                : Optional.ofNullable(text).flatMap(scale::number);
        number = number.filter(Double::isFinite).filter(n -> !scale.isFraction(n));
        if (number.isPresent() && mayBeOwnText(known, text != null, number.get())) {
            OptionalDouble shown = search(known, text != null ? text : Double.toString(number.get()));
            if (shown.isPresent()) return shown.getAsDouble();
        }
        double estimate = scale.normalize(value);
        if (!(scale.mapping() instanceof Table table) || number.isEmpty()) return estimate;
        double wanted = number.get();
        return plugin.batch(() -> known.reader().locate(wanted, table));
    }

    /**
     * Where the range is not that of the text, as when the numbers shown rise and then fall, text means what the plugin
     * shows. So does a number that is out of the range.
     */
    private boolean mayBeOwnText(Measured known, boolean isText, double number) {
        RealValueReader reader = known.reader();
        Mapping mapping = known.scale().mapping();
        if (reader.source() == RealValueReader.Source.TEXT || mapping.steps() > 0) return false;
        if (number < mapping.min() || number > mapping.max()) return true;
        return isText
                && reader.read(plugin.text(reader.id(), mapping.normalized(number)))
                        .filter(shown -> !shown.covers(number))
                        .isPresent();
    }

    private OptionalDouble search(Measured known, String text) {
        return plugin.batch(() -> new TextSearch(known.reader()).find(text));
    }

    /** The value as a snapshot holds it, which {@link #normalize} turns back into the same setting. */
    public Object real(ParamInfo p, double normalized) {
        Measured known = measured(p);
        MappedScale scale = known.scale();
        double position = settled(p, Mapping.clamp(normalized));
        Object real = value(p, position);
        if (real instanceof String label && scale.mapping() instanceof Choice list) {
            return list.labels().indexOf(label) == list.real(position) ? label : new Norm(position);
        }
        // Beyond the ends of a table, or along a flat stretch of it, one number stands for many settings.
        boolean ambiguous = real instanceof Double number
                && scale.mapping() instanceof Table
                && !known.reader().shows(position, number);
        return ambiguous ? new Norm(position) : real;
    }

    private Object value(ParamInfo p, double position) {
        Measured known = measured(p);
        MappedScale scale = known.scale();
        if (!scale.words().isEmpty()) {
            String text = plugin.text(p.id(), position).strip();
            Double meant = scale.words().get(MappedScale.wordKey(text));
            boolean atAnEnd = position == 0 || position == 1;
            if (meant != null
                    && meant == position
                    && atAnEnd
                    && known.reader().at(position).isEmpty()) return text;
        }
        Object real = scale.real(position);
        if (scale.mapping() instanceof Table
                && real instanceof Double number
                && !known.reader().shows(position, number)) {
            double shown = known.reader().at(position).map(Quantity::value).orElse(number);
            return Math.clamp(shown, scale.mapping().min(), scale.mapping().max());
        }
        return real;
    }

    /** A curve fitted to text puts a default of -12 at -12.0005. Authors choose round defaults, so the text is right. */
    Object initial(ParamInfo p) {
        Measured known = measured(p);
        double position = settled(p, Mapping.clamp(p.defaultNormalized()));
        Object fitted = value(p, position);
        if (!(fitted instanceof Double) || known.reader().source() != RealValueReader.Source.TEXT) return fitted;
        Mapping mapping = known.scale().mapping();
        return known.reader()
                .at(position)
                .map(Quantity::value)
                .filter(shown -> Math.abs(mapping.normalized(shown) - position) < FIT_ERROR)
                .<Object>map(shown -> Math.clamp(shown, mapping.min(), mapping.max()))
                .orElse(fitted);
    }

    /** Between two steps, Steinberg's SDK takes one and DPF and JUCE may take the other. The text tells which. */
    private double settled(ParamInfo p, double normalized) {
        int steps = steps(p);
        if (steps <= 0) return normalized;
        double nearest = Mapping.snap(normalized, steps);
        double binned = Math.min(steps, Math.floor(normalized * (steps + 1.0))) / steps;
        boolean declared = steps == p.steps();
        if (nearest == (declared ? binned : normalized)) return nearest;
        if (plugin.text(p.id(), normalized).equals(plugin.text(p.id(), nearest))) return nearest;
        // Steps that were found by trying can change anywhere between the two.
        return declared ? binned : Mapping.snap(nearest + Math.signum(normalized - nearest) / steps, steps);
    }

    public String units(ParamInfo p) {
        return measured(p).scale().units();
    }

    /** The map that {@code (param ...)} gives. */
    public Data describe(ParamInfo p, double normalized) {
        MappedScale scale = measured(p).scale();
        Mapping mapping = scale.mapping();
        double position = Mapping.clamp(normalized);
        Map<Object, Object> map = plugin.batch(() -> Plain.map(
                "id", Integer.toUnsignedLong(p.id()),
                "key", parameters.key(p),
                "title", p.title(),
                "units", scale.units(),
                "value", position == p.defaultNormalized() ? initial(p) : value(p, settled(p, position)),
                "normalized", position,
                "display", plugin.currentText(p.id(), position),
                "default", initial(p),
                "steps", steps(p),
                "automatable?", p.is(Flag.AUTOMATABLE),
                "read-only?", p.is(Flag.READ_ONLY)));
        map.putAll(
                mapping instanceof Choice list
                        ? Plain.map("labels", list.labels())
                        : Plain.map("min", mapping.min(), "max", mapping.max()));
        return () -> map;
    }
}
