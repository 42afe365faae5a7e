package twiddle.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.rack.PluginSpecs;
import twiddle.set.Keys;
import twiddle.set.PluginSpec;

/**
 * One plugin of a job's chain, with what it is given to play.
 *
 * @param key the job's own, or else :plugin-1, :plugin-2 and so on by its place
 */
public record ChainLink(
        Key key, Options options, List<Pattern> patterns, Optional<Path> midi, Optional<Path> sidechain) {
    public static List<ChainLink> chain(Object value) {
        List<ChainLink> chain = new ArrayList<>();
        Set<Key> keys = new HashSet<>();
        for (Object item : Plain.list(value, ":chain")) {
            ChainLink link = of(item instanceof Map<?, ?> ? item : Plain.map("plugin", item), chain.size() + 1);
            if (!keys.add(link.key))
                throw new TwiddleException("Two plugins of the :chain have the key " + link.key + ".");
            chain.add(link);
        }
        return List.copyOf(chain);
    }

    private static ChainLink of(Object map, int place) {
        Options options = new Options(
                map,
                "plugin " + place + " of the :chain",
                "plugin",
                "key",
                "class",
                "precision",
                "isolated?",
                "preset",
                "params",
                "notes",
                "velocity",
                "midi",
                "automate",
                "sidechain",
                "bypass");
        Object _ = options.require("plugin");
        Key key = options.find("key").map(Keys::own).orElseGet(() -> new Key("plugin-" + place));
        List<Pattern> patterns = new ArrayList<>();
        options.find("notes").ifPresent(notes -> patterns.add(Patterns.notes(key, struck(notes, options))));
        if (options.has("velocity") && !options.has("notes")) {
            throw new TwiddleException("Plugin " + place + " of the :chain has a :velocity, but no :notes for it.");
        }
        options.entries("automate").forEach((name, values) -> patterns.add(Patterns.automate(key, name, values)));
        return new ChainLink(key, options, List.copyOf(patterns), options.path("midi"), options.path("sidechain"));
    }

    private static Object struck(Object notes, Options options) {
        return options.has("velocity") ? Patterns.call("velocity", List.of(options.require("velocity"), notes)) : notes;
    }

    /** Finds the plugin, unless a sweep has done so ahead for all of its points. */
    public PluginSpec spec() {
        Object plugin = options.require("plugin");
        return plugin instanceof PluginSpec found ? found : PluginSpecs.find(plugin, options);
    }
}
