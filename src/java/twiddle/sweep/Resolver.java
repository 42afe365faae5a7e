package twiddle.sweep;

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
import twiddle.render.Link;

/** Finds what points mean to their plugins. */
final class Resolver {
    private static final int KEPT_PRESETS = 256;

    private final List<Link> chain;
    private final List<Axis> axes;
    private final Map<Choice, Tuner> tuners = new HashMap<>();
    private final Map<Integer, Tuner> lastUsed = new HashMap<>();

    private record Choice(int link, Optional<String> preset) {}

    Resolver(List<Link> chain, List<Axis> axes) {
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
            lastUsed.values().forEach(Tuner::close);
        }
    }

    /** For each plugin, the keys of the parameters that are free to vary. */
    List<List<Key>> free() {
        List<List<Key>> keys = new ArrayList<>();
        for (Link link : chain) {
            try (Tuner tuner = new Tuner(link, link.options().string("preset"))) {
                keys.add(tuner.free());
            }
        }
        return keys;
    }

    private ResolvedPoint resolveOne(List<Object> values) {
        List<Object> shown = new ArrayList<>(values);
        List<Map<Object, Object>> params = new ArrayList<>();
        for (int link = 0; link < chain.size(); link++) {
            Tuner tuner = tuner(link, values);
            Map<Object, Object> byId = new LinkedHashMap<>(tuner.fixed());
            Set<Long> varied = new HashSet<>();
            for (int i = 0; i < axes.size(); i++) {
                Axis axis = axes.get(i);
                if (axis.link() != link || axis.kind() != Axis.Kind.PARAMETER) continue;
                Tuner.Setting setting = tuner.setting(axis, values.get(i));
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
    private Tuner tuner(int link, List<Object> values) {
        Optional<String> preset = chain.get(link).options().string("preset");
        for (int i = 0; i < axes.size(); i++) {
            if (axes.get(i).link() != link || axes.get(i).kind() != Axis.Kind.PRESET) continue;
            preset = Optional.of(Plain.string(values.get(i), "A preset"));
        }
        Choice choice = new Choice(link, preset);
        Tuner before = lastUsed.get(link);
        if (before != null && before.equals(tuners.get(choice))) return before;
        if (before != null) before.close();
        if (tuners.size() == KEPT_PRESETS) tuners.clear();
        Tuner tuner = tuners.computeIfAbsent(choice, _ -> new Tuner(chain.get(link), choice.preset));
        lastUsed.put(link, tuner);
        return tuner;
    }
}
