package twiddle.store;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import twiddle.base.AtomicFile;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.StoredState;
import twiddle.set.Address;
import twiddle.set.Binding;
import twiddle.set.Hosting;
import twiddle.set.LiveSet;
import twiddle.set.MacroTarget;
import twiddle.set.MidiRoute;
import twiddle.set.PluginSpec;

/** A set as plain data. */
public final class SetWriter {
    private SetWriter() {}

    /** Writes the file whole or not at all. Returns the patterns left out because they hold a user's function. */
    public static List<Key> write(SavedSet saved, Path file) {
        AtomicFile.write(file, Edn.pretty(storable(saved)));
        return withFunctions(saved.set());
    }

    /** The patterns that cannot be stored. */
    public static List<Key> withFunctions(LiveSet set) {
        return set.patterns().entrySet().stream()
                .filter(entry -> entry.getValue().hasFunction())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Without the patterns that hold a user's function. */
    public static Map<Object, Object> storable(SavedSet saved) {
        LiveSet set = saved.set().edit(editor -> withFunctions(saved.set()).forEach(editor.patterns::remove));
        return data(new SavedSet(set, saved.states()));
    }

    public static Map<Object, Object> data(SavedSet saved) {
        LiveSet set = saved.set();
        Map<Key, Map<Object, Object>> mixer = new LinkedHashMap<>(set.params());
        mixer.keySet().removeAll(set.plugins().keySet());
        return Plain.map(
                "format",
                SavedSet.FORMAT,
                "version",
                SavedSet.VERSION,
                "bpm",
                whole(set.timing().bpm()),
                "time-signature",
                set.timing().meter().data(),
                "curve-grid",
                set.timing().grid(),
                "plugins",
                each(set.plugins(), (key, spec) -> plugin(key, spec, saved)),
                "tracks",
                each(
                        set.tracks(),
                        (_, track) -> Plain.map(
                                "chain",
                                        track.chain().stream()
                                                .map(stage -> stage.data())
                                                .toList(),
                                "sends", some(track.sends()),
                                "output", track.output())),
                "patterns",
                set.patterns(),
                "mixer",
                mixer.isEmpty() ? null : mixer,
                "macros",
                set.macros().isEmpty()
                        ? null
                        : each(
                                set.macros(),
                                (_, targets) ->
                                        targets.stream().map(SetWriter::target).toList()),
                "sidechains",
                some(set.sidechains().stream()
                        .map(s -> Plain.map("plugin", s.plugin(), "bus", s.bus(), "from", s.from()))
                        .toList()),
                "midi-routes",
                some(set.midiRoutes().stream().map(SetWriter::route).toList()),
                "bindings",
                some(set.bindings().stream().map(SetWriter::binding).toList()),
                "osc-bindings",
                some(set.oscBindings().entrySet().stream()
                        .map(bound -> Plain.map("osc", bound.getKey(), "target", address(bound.getValue())))
                        .toList()),
                "track-ports",
                some(List.copyOf(set.trackPorts())),
                "midi-clock?",
                set.midiClock(),
                "limiter?",
                set.limiter());
    }

    private static Object plugin(Key key, PluginSpec spec, SavedSet saved) {
        PluginInfo info = spec.info();
        PluginState state = saved.states().get(key);
        Map<Object, Object> plugin = Plain.entries(info.data(), "A plugin");
        plugin.putAll(Plain.map(
                "precision",
                spec.doublePrecision() ? 64 : null,
                "isolated?",
                spec.hosting() == Hosting.ISOLATED ? true : null,
                "missing?",
                spec.missing() ? true : null,
                "version-1?",
                spec.version1() ? true : null,
                "bypass",
                saved.set().bypassed().get(key),
                "mpe?",
                saved.set().mpe().contains(key) ? true : null,
                "params",
                saved.set().params().getOrDefault(key, Map.of()),
                "state",
                state == null ? null : StoredState.data(state)));
        return plugin;
    }

    private static Object target(MacroTarget target) {
        return Plain.map(
                "target", address(target.target()), "min", target.min(), "max", target.max(), "curve", target.curve());
    }

    private static Object route(MidiRoute route) {
        return Plain.map(
                "from", route.from(), "to", route.to(), "channel", route.channel() < 0 ? null : route.channel() + 1);
    }

    public static Object binding(Binding binding) {
        return Plain.map(
                "channel", binding.channel() + 1, "cc", binding.controller(), "target", address(binding.target()));
    }

    private static Object address(Address address) {
        return List.of(address.owner(), address.param());
    }

    private static Object whole(double number) {
        return number == Math.rint(number) ? (Object) (long) number : (Object) number;
    }

    private static @Nullable Object some(Collection<?> items) {
        return items.isEmpty() ? null : items;
    }

    private static <V> Map<Key, Object> each(Map<Key, V> map, BiFunction<Key, V, Object> convert) {
        Map<Key, Object> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put(key, convert.apply(key, value)));
        return converted;
    }
}
