package twiddle.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
        Key key,
        Options options,
        List<Pattern> patterns,
        List<TimedNote> notes,
        List<SampledCurve> curves,
        Optional<Path> midi,
        Optional<JobSound> sidechain) {
    private static final int MIDI_CHANNELS = 16;
    private static final int MIDI_TRACKS = 65_535;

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
                "format",
                "precision",
                "isolated?",
                "preset",
                "samples",
                "params",
                "notes",
                "note",
                "hold",
                "note-list",
                "velocity",
                "midi",
                "midi-track",
                "midi-channel",
                "bend",
                "cc",
                "aftertouch",
                "automate",
                "sidechain",
                "bypass");
        Object _ = options.require("plugin");
        Key key = options.find("key").map(Keys::own).orElseGet(() -> new Key("plugin-" + place));
        List<Pattern> patterns = new ArrayList<>();
        options.find("notes").ifPresent(notes -> patterns.add(Patterns.notes(key, struck(notes, options))));
        if (options.has("velocity") && Stream.of("notes", "note", "note-list").noneMatch(options::has)) {
            throw new TwiddleException("Plugin " + place + " of the :chain has a :velocity, but no :notes for it.");
        }
        List<SampledCurve> curves = new ArrayList<>();
        options.entries("automate").forEach((name, values) -> {
            if (SampledCurve.isOne(values)) curves.add(SampledCurve.of(name, values));
            else patterns.add(Patterns.automate(key, name, values));
        });
        for (String control : List.of("bend", "aftertouch"))
            options.find(control).ifPresent(values -> patterns.add(Patterns.call(control, List.of(key, values))));
        options.entries("cc")
                .forEach((number, values) -> patterns.add(Patterns.call(
                        "cc",
                        List.of(
                                key,
                                number instanceof String text && text.matches("\\d{1,3}")
                                        ? (Object) Long.valueOf(text)
                                        : number,
                                values))));
        if ((options.has("midi-track") || options.has("midi-channel")) && !options.has("midi"))
            throw new TwiddleException(
                    "Plugin " + place + " of the :chain chooses a part of a :midi file, but has none.");
        return new ChainLink(
                key,
                options,
                List.copyOf(patterns),
                TimedNote.of(options),
                List.copyOf(curves),
                options.path("midi"),
                options.find("sidechain").map(sound -> JobSound.of(sound, ":sidechain")));
    }

    private static Object struck(Object notes, Options options) {
        return options.has("velocity") ? Patterns.call("velocity", List.of(options.require("velocity"), notes)) : notes;
    }

    /** Counted from 1; 0 for all. */
    int midiTrack() {
        return options.integer("midi-track", 0, 1, MIDI_TRACKS);
    }

    /** The same. */
    int midiChannel() {
        return options.integer("midi-channel", 0, 1, MIDI_CHANNELS);
    }

    /** Finds the plugin, unless a sweep has done so ahead for all of its points. */
    public PluginSpec spec() {
        Object plugin = options.require("plugin");
        return plugin instanceof PluginSpec found ? found : PluginSpecs.find(plugin, options);
    }
}
