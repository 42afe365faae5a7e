package twiddle.store;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.catalog.Formats;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.osc.OscMessage;
import twiddle.pattern.Patterns;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.StoredState;
import twiddle.set.Address;
import twiddle.set.Binding;
import twiddle.set.Hosting;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.MacroTarget;
import twiddle.set.MidiRoute;
import twiddle.set.PluginSpec;
import twiddle.set.Routing;
import twiddle.set.Sidechain;
import twiddle.set.Timing;
import twiddle.set.Track;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** Reads a set from plain data, checking all of it. It looks for no plugin, so each comes out marked as missing. */
public final class SetReader {
    private SetReader() {}

    public static SavedSet read(Path file) {
        Object data = Edn.read(file);
        try {
            return of(data);
        } catch (TwiddleException e) {
            throw new TwiddleException("Cannot open " + file + ". " + e.getMessage(), e);
        }
    }

    public static SavedSet of(Object data) {
        if (!(data instanceof Map<?, ?> map) || !SavedSet.FORMAT.equals(map.get(new Key("format")))) {
            throw new TwiddleException("It is not a set, which is a map with :format " + SavedSet.FORMAT + ".");
        }
        long version = Plain.integer(map.get(new Key("version")), "The set's :version", 1, Integer.MAX_VALUE);
        if (version > SavedSet.VERSION) {
            throw new TwiddleException("The set has version " + version + ", and this twiddle reads up to version "
                    + SavedSet.VERSION + ". Update twiddle.");
        }
        Options options = new Options(
                map,
                "the set",
                "format",
                "version",
                "bpm",
                "time-signature",
                "curve-grid",
                "plugins",
                "tracks",
                "patterns",
                "mixer",
                "macros",
                "sidechains",
                "midi-routes",
                "bindings",
                "osc-bindings",
                "track-ports",
                "midi-clock?",
                "limiter?");
        Map<Key, PluginState> states = new HashMap<>();
        LiveSet set = LiveSet.EMPTY.edit(editor -> {
            options.entries("plugins")
                    .forEach((key, plugin) -> plugin(Keys.own(key), plugin, version == 1, editor, states));
            rest(options, editor);
        });
        Routing _ = new Routing(set);
        return new SavedSet(set, states);
    }

    private static void rest(Options set, LiveSet.Editor editor) {
        editor.timing = new Timing(
                set.find("bpm").map(Timeline::bpm).orElse(Timing.DEFAULT.bpm()),
                set.find("time-signature").map(Meter::of).orElse(Timing.DEFAULT.meter()),
                set.find("curve-grid").map(Timing::grid).orElse(Timing.DEFAULT.grid()));
        set.entries("tracks")
                .forEach((key, track) ->
                        editor.tracks.put(Keys.MASTER.equals(key) ? Keys.MASTER : Keys.own(key), track(track)));
        set.entries("patterns").forEach((key, pattern) -> editor.patterns.put(Key.of(key), Patterns.of(pattern)));
        set.entries("mixer")
                .forEach((key, values) -> editor.setParams(Key.of(key), Plain.entries(values, "The values of " + key)));
        set.entries("macros")
                .forEach((key, targets) -> editor.macros.put(
                        Keys.own(key),
                        Plain.list(targets, "The macro " + key).stream()
                                .map(SetReader::target)
                                .toList()));
        set.list("sidechains").forEach(item -> editor.sidechains.add(sidechain(item)));
        set.list("midi-routes").forEach(item -> editor.midiRoutes.add(route(item)));
        set.list("bindings").forEach(item -> editor.bindings.add(binding(item)));
        for (Object item : set.list("osc-bindings")) {
            Options binding = new Options(item, "an OSC binding", "osc", "target");
            editor.oscBindings.put(OscMessage.address(binding.require("osc")), address(binding));
        }
        set.list("track-ports").forEach(track -> editor.trackPorts.add(Key.of(track)));
        editor.midiClock = set.flag("midi-clock?", false);
        editor.limiter = set.flag("limiter?", true);
    }

    private static void plugin(
            Key key, Object data, boolean version1, LiveSet.Editor editor, Map<Key, PluginState> states) {
        Options plugin = new Options(
                data,
                "the plugin " + key,
                "name",
                "vendor",
                "version",
                "category",
                "path",
                "class-id",
                "format",
                "instrument?",
                "precision",
                "isolated?",
                "missing?",
                "version-1?",
                "bypass",
                "mpe?",
                "params",
                "state");
        String classId = plugin.string("class-id").orElse("");
        PluginInfo info = new PluginInfo(
                Formats.nameForStored(plugin.find("format"), classId),
                Plain.string(plugin.require("name"), ":name"),
                plugin.string("vendor").orElse(""),
                plugin.string("version").orElse(""),
                plugin.string("category").orElse(""),
                plugin.string("path").orElse(""),
                classId,
                plugin.flag("instrument?", false));
        editor.plugins.put(
                key,
                new PluginSpec(
                        info,
                        null,
                        PluginSpec.isDouble(plugin),
                        true,
                        plugin.flag("version-1?", version1),
                        plugin.flag("isolated?", false) ? Hosting.ISOLATED : Hosting.IN_PROCESS));
        editor.setParams(key, plugin.entries("params"));
        if (plugin.has("bypass")) editor.bypassed.put(key, plugin.integer("bypass", 0, 1, LiveSet.MAX_BYPASS_FADE));
        if (plugin.flag("mpe?", false)) editor.mpe.add(key);
        plugin.find("state").ifPresent(state -> states.put(key, StoredState.read(state, key.toString())));
    }

    private static Track track(Object data) {
        Options track = new Options(data, "a track", "chain", "sends", "output");
        return new Track(
                track.list("chain").stream().map(Track.ChainItem::of).toList(),
                track.list("sends").stream().map(Key::of).distinct().toList(),
                track.find("output").map(Key::of).orElse(Keys.MASTER));
    }

    private static MacroTarget target(Object data) {
        Options target = new Options(data, "a macro's target", "target", "min", "max", "curve");
        return new MacroTarget(
                address(target), target.require("min"), target.require("max"), MacroTarget.curve(target));
    }

    private static Sidechain sidechain(Object data) {
        Options sidechain = new Options(data, "a sidechain", "plugin", "bus", "from");
        return new Sidechain(
                Key.of(sidechain.require("plugin")), sidechain.require("bus"), Key.of(sidechain.require("from")));
    }

    private static MidiRoute route(Object data) {
        Options route = new Options(data, "a MIDI route", "from", "to", "channel");
        return MidiRoute.of(Key.of(route.require("from")), Key.of(route.require("to")), route);
    }

    private static Binding binding(Object data) {
        Options binding = new Options(data, "a binding", "channel", "cc", "target");
        return Binding.of(binding, address(binding));
    }

    private static Address address(Options options) {
        List<Object> pair = options.list("target");
        if (pair.size() != 2) throw Plain.expected(":target", "a plugin and a parameter, as in [:synth :cutoff]", pair);
        return new Address(Key.of(pair.get(0)), Key.of(pair.get(1)));
    }
}
