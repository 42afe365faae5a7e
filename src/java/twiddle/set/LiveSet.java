package twiddle.set;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import twiddle.base.Limit;
import twiddle.data.Key;
import twiddle.pattern.Pattern;

/**
 * Everything that is loaded, connected and playing. Maps keep the order in which things were added.
 *
 * @param params by plugin, fader, send or macro: the values that were set, as real values by parameter key
 * @param oscBindings by OSC address: the parameter that it moves over its whole range
 * @param trackPorts the tracks that have JACK ports of their own
 * @param bypassed plugins, each with the frames of its crossfade
 */
public record LiveSet(
        Timing timing,
        Map<Key, PluginSpec> plugins,
        Map<Key, Track> tracks,
        Map<Key, Map<Object, Object>> params,
        Map<Key, Pattern> patterns,
        Map<Key, List<MacroTarget>> macros,
        Map<Key, Integer> bypassed,
        List<Sidechain> sidechains,
        List<MidiRoute> midiRoutes,
        List<Binding> bindings,
        Map<String, Address> oscBindings,
        Set<Key> trackPorts,
        Set<Key> mpe,
        boolean midiClock,
        boolean limiter) {

    @Limit("Frames in the crossfade of a bypass")
    public static final int MAX_BYPASS_FADE = 1 << 20;

    public static final LiveSet EMPTY = new Editor().build();

    public LiveSet edit(Consumer<Editor> change) {
        Editor editor = new Editor();
        editor.timing = timing;
        editor.plugins.putAll(plugins);
        editor.tracks.putAll(tracks);
        editor.params.putAll(params);
        editor.patterns.putAll(patterns);
        editor.macros.putAll(macros);
        editor.bypassed.putAll(bypassed);
        editor.sidechains.addAll(sidechains);
        editor.midiRoutes.addAll(midiRoutes);
        editor.bindings.addAll(bindings);
        editor.oscBindings.putAll(oscBindings);
        editor.trackPorts.addAll(trackPorts);
        editor.mpe.addAll(mpe);
        editor.midiClock = midiClock;
        editor.limiter = limiter;
        change.accept(editor);
        return editor.build();
    }

    /** The tracks, then one for each instrument that is in none, then the master. */
    public Map<Key, Track> allTracks() {
        Map<Key, Track> all = new LinkedHashMap<>(tracks);
        Track master = all.remove(Keys.MASTER);
        Set<Track.ChainItem> placed = new LinkedHashSet<>();
        tracks.values().forEach(track -> placed.addAll(track.chain()));
        plugins.forEach((key, spec) -> {
            Track.ChainItem stage = new Track.ChainItem(key, null);
            if (!spec.info().instrument() || placed.contains(stage)) return;
            Key free = key;
            while (all.containsKey(free)) free = new Key(free.name() + "-own");
            all.put(free, Track.EMPTY.withChain(List.of(stage)));
        });
        all.put(Keys.MASTER, master == null ? Track.EMPTY : master);
        return all;
    }

    /** Whether both need the same instances, connected in the same way. */
    public boolean isWiredLike(LiveSet other) {
        return plugins.equals(other.plugins)
                && tracks.equals(other.tracks)
                && macros.equals(other.macros)
                && sidechains.equals(other.sidechains)
                && trackPorts.equals(other.trackPorts)
                && midiRoutes.equals(other.midiRoutes);
    }

    /** A set being changed. */
    public static final class Editor {
        public Timing timing = Timing.DEFAULT;
        public final Map<Key, PluginSpec> plugins = new LinkedHashMap<>();
        public final Map<Key, Track> tracks = new LinkedHashMap<>();
        public final Map<Key, Map<Object, Object>> params = new LinkedHashMap<>();
        public final Map<Key, Pattern> patterns = new LinkedHashMap<>();
        public final Map<Key, List<MacroTarget>> macros = new LinkedHashMap<>();
        public final Map<Key, Integer> bypassed = new LinkedHashMap<>();
        public final List<Sidechain> sidechains = new ArrayList<>();
        public final List<MidiRoute> midiRoutes = new ArrayList<>();
        public final List<Binding> bindings = new ArrayList<>();
        public final Map<String, Address> oscBindings = new LinkedHashMap<>();
        public final Set<Key> trackPorts = new LinkedHashSet<>();
        public final Set<Key> mpe = new LinkedHashSet<>();
        public boolean midiClock;
        public boolean limiter = true;

        private Editor() {}

        /** Adds to the values that were set on one owner. */
        public void setParams(Key owner, Map<?, ?> values) {
            if (values.isEmpty()) return;
            Map<Object, Object> merged = new LinkedHashMap<>(params.getOrDefault(owner, Map.of()));
            merged.putAll(values);
            params.put(owner, Collections.unmodifiableMap(merged));
        }

        private LiveSet build() {
            return new LiveSet(
                    timing,
                    frozen(plugins),
                    frozen(tracks),
                    frozen(params),
                    frozen(patterns),
                    frozen(macros),
                    frozen(bypassed),
                    List.copyOf(sidechains),
                    List.copyOf(midiRoutes),
                    List.copyOf(bindings),
                    frozen(oscBindings),
                    Collections.unmodifiableSet(new LinkedHashSet<>(trackPorts)),
                    Collections.unmodifiableSet(new LinkedHashSet<>(mpe)),
                    midiClock,
                    limiter);
        }

        private static <K, V> Map<K, V> frozen(Map<K, V> map) {
            return Collections.unmodifiableMap(new LinkedHashMap<>(map));
        }
    }
}
