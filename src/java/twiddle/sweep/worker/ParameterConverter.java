package twiddle.sweep.worker;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.TextTable;
import twiddle.param.Values;
import twiddle.preset.Presets;
import twiddle.rack.Control;
import twiddle.rack.Slot;
import twiddle.render.ChainLink;
import twiddle.sweep.design.Axis;
import twiddle.sweep.design.AxisValues;

/**
 * Turns real values into normalized ones for one plugin under one preset. It measures each parameter once, and has an
 * instance open only while it must ask something, so that the module can be unloaded between points.
 */
final class ParameterConverter implements Conversions, AutoCloseable {
    /** A plugin may keep its values as floats. */
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    private final ChainLink link;
    private final Optional<String> preset;
    private final Values values;
    private final Map<Object, Object> fixed = new LinkedHashMap<>();
    private final Set<Integer> automated;
    private final Map<Object, ParamInfo> named = new LinkedHashMap<>();
    private final Map<Integer, TextTable> recorded = new HashMap<>();
    private @Nullable Slot slot;

    /** A value as its row shows it, and as the plugin is given it. */
    record Setting(long id, Object shown, Norm normalized) {}

    ParameterConverter(ChainLink link, Optional<String> preset) {
        this.link = link;
        this.preset = preset;
        try {
            values = new Values(slot().parameters(), this);
            automated = link.options().entries("automate").keySet().stream()
                    .map(name -> Control.of(slot(), name).info().id())
                    .collect(Collectors.toSet());
            link.options().entries("params").forEach((name, value) -> {
                ParamInfo parameter = writable(name);
                fixed.put(Integer.toUnsignedLong(parameter.id()), new Norm(values.normalize(parameter, value)));
            });
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The link's own :params, by ID. */
    Map<Object, Object> fixed() {
        return fixed;
    }

    /** The parameters that the link neither sets nor automates, and that a user could turn. */
    List<Key> free() {
        return values.parameters().visible().stream()
                .filter(p -> p.is(Flag.AUTOMATABLE)
                        && !p.is(Flag.READ_ONLY)
                        && !p.is(Flag.BYPASS)
                        && !p.is(Flag.PROGRAM_CHANGE))
                .filter(p -> !automated.contains(p.id()) && !fixed.containsKey(Integer.toUnsignedLong(p.id())))
                .map(values.parameters()::key)
                .toList();
    }

    /** The plugin is given the value that is shown, not the one it came from, so that a row can be rendered again. */
    Setting setting(Axis axis, Object value) {
        ParamInfo parameter = writable(axis.name());
        if (automated.contains(parameter.id())) {
            throw new TwiddleException(axis.column() + " is an axis, and is also in :automate. Keep one of the two.");
        }
        Object given = value instanceof Form form && form.head().equals(AxisValues.ALONG)
                ? along(parameter, form.arguments())
                : value;
        Object real = given instanceof Norm norm ? values.real(parameter, norm.value()) : given;
        Object shown = real instanceof Norm norm ? values.scale(parameter).denormalize(norm.value()) : real;
        double normalized = values.normalize(parameter, real);
        // Text such as "-20 dB" would turn a column of numbers into one of text.
        if (given instanceof String
                && values.real(parameter, normalized) instanceof Double number
                && Double.isFinite(number))
            shown = BigDecimal.valueOf(number).round(SHOWN_DIGITS).doubleValue();
        return new Setting(Integer.toUnsignedLong(parameter.id()), shown, new Norm(normalized));
    }

    String units(Axis axis) {
        return values.units(writable(axis.name()));
    }

    private Norm along(ParamInfo parameter, List<Object> arguments) {
        double position = (Double) arguments.get(0);
        double from = values.normalize(parameter, arguments.get(1));
        double to = values.normalize(parameter, arguments.get(2));
        int steps = values.steps(parameter);
        if (steps <= 0) return new Norm(Math.clamp(from * (1 - position) + to * position, 0, 1));
        return new Norm((double) AxisValues.whole(Math.round(from * steps), Math.round(to * steps), position) / steps);
    }

    private ParamInfo writable(Object name) {
        return named.computeIfAbsent(
                name, _ -> Control.of(slot(), name).writable().info());
    }

    private Slot slot() {
        if (slot != null) return slot;
        Slot opened = Slot.open(link.key(), link.spec());
        slot = opened;
        preset.ifPresent(name -> opened.load(plugin -> Presets.load(plugin, name)));
        return opened;
    }

    @Override
    public double toPlain(int id, double normalized) {
        return slot().conversions().toPlain(id, normalized);
    }

    @Override
    public double toNormalized(int id, double plain) {
        return slot().conversions().toNormalized(id, plain);
    }

    @Override
    public String text(int id, double normalized) {
        TextTable table = recorded.get(id);
        return table == null ? slot().conversions().text(id, normalized) : table.text(normalized);
    }

    @Override
    public Optional<TextTable> recordedTexts(ParamInfo p) {
        Optional<TextTable> table = slot().conversions().recordedTexts(p);
        table.ifPresent(found -> recorded.put(p.id(), found));
        return table;
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        return slot().conversions().parse(id, text);
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return slot().conversions().batch(work);
    }

    /** Closes the instance. What was measured is kept, and it can be used again. */
    @Override
    public void close() {
        Slot open = slot;
        slot = null;
        if (open != null) open.close();
    }
}
