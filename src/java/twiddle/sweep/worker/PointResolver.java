package twiddle.sweep.worker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.render.ChainLink;
import twiddle.sweep.design.Axis;

/** Finds what points mean to their plugins. */
final class PointResolver {
    private static final int KEPT_PRESETS = 256;

    private final List<ChainLink> chain;
    private final List<Axis> axes;
    private final Map<Choice, ParameterConverter> tuners = new HashMap<>();
    private final Map<Integer, ParameterConverter> lastUsed = new HashMap<>();

    private record Choice(int link, Optional<String> preset) {}

    PointResolver(List<ChainLink> chain, List<Axis> axes) {
        this.chain = chain;
        this.axes = axes;
    }

    List<ResolvedPoint> resolve(List<List<Object>> points, Runnable pulse) {
        try {
            List<ResolvedPoint> resolved = new ArrayList<>();
            for (List<Object> point : points) {
                pulse.run();
                resolved.add(resolveOne(point));
            }
            return resolved;
        } finally {
            lastUsed.values().forEach(ParameterConverter::close);
        }
    }

    Map<String, String> units(List<Object> point) {
        try {
            Map<String, String> units = new LinkedHashMap<>();
            for (Axis axis : axes) {
                String unit = axis.kind() == Axis.Kind.PARAMETER
                        ? tuner(axis.link(), point).units(axis)
                        : "";
                if (!unit.isBlank()) units.put(axis.column(), unit);
            }
            return units;
        } finally {
            lastUsed.values().forEach(ParameterConverter::close);
        }
    }

    /** For each plugin, the keys of the parameters that are free to vary. */
    List<List<Key>> free() {
        List<List<Key>> keys = new ArrayList<>();
        for (ChainLink link : chain) {
            try (ParameterConverter converter =
                    new ParameterConverter(link, link.options().string("preset"))) {
                keys.add(converter.free());
            }
        }
        return keys;
    }

    private ResolvedPoint resolveOne(List<Object> values) {
        List<Object> shown = new ArrayList<>(values);
        List<Map<Object, Object>> params = new ArrayList<>();
        for (int link = 0; link < chain.size(); link++) {
            ParameterConverter converter = tuner(link, values);
            Map<Object, Object> byId = new LinkedHashMap<>(converter.fixed());
            Set<Long> varied = new HashSet<>();
            for (int i = 0; i < axes.size(); i++) {
                Axis axis = axes.get(i);
                if (axis.link() != link || axis.kind() != Axis.Kind.PARAMETER) continue;
                ParameterConverter.Setting setting = converter.setting(axis, values.get(i));
                if (!varied.add(setting.id())) {
                    throw new TwiddleException(axis.column() + " is the same parameter as another axis.");
                }
                shown.set(i, setting.shown());
                byId.put(setting.id(), setting.normalized());
            }
            params.add(byId);
        }
        return new ResolvedPoint(shown, params);
    }

    /** A preset may change what a plugin's parameters mean, so each has its own. */
    private ParameterConverter tuner(int link, List<Object> values) {
        Optional<String> preset = chain.get(link).options().string("preset");
        for (int i = 0; i < axes.size(); i++) {
            if (axes.get(i).link() != link || axes.get(i).kind() != Axis.Kind.PRESET) continue;
            preset = Optional.of(Plain.string(values.get(i), "A preset"));
        }
        Choice choice = new Choice(link, preset);
        ParameterConverter before = lastUsed.get(link);
        if (before != null && before.equals(tuners.get(choice))) return before;
        if (before != null) before.close();
        if (tuners.size() == KEPT_PRESETS) tuners.clear();
        ParameterConverter converter =
                tuners.computeIfAbsent(choice, _ -> new ParameterConverter(chain.get(link), choice.preset));
        lastUsed.put(link, converter);
        return converter;
    }
}
