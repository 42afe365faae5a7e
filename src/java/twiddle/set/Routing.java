package twiddle.set;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;

/** What feeds what in a set. Making one checks that every key is known and that nothing feeds itself. */
public final class Routing {
    @Limit("Plugins in a set")
    public static final int MAX_PLUGINS = 1000;

    @Limit("Tracks in a set")
    public static final int MAX_TRACKS = 1000;

    private final LiveSet set;
    private final Map<Key, Track> tracks;
    private final Map<Key, Set<Key>> feeds = new LinkedHashMap<>();

    public Routing(LiveSet set) {
        this.set = set;
        if (set.plugins().size() > MAX_PLUGINS) throw tooMany("plugins", MAX_PLUGINS);
        if (set.tracks().size() > MAX_TRACKS) throw tooMany("tracks", MAX_TRACKS);
        tracks = set.allTracks();
        Set<Key> inserted = new HashSet<>();
        tracks.forEach((key, track) -> follow(key, track, inserted));
        for (Key track : set.trackPorts()) if (!tracks.containsKey(track)) throw unknownTrack(track, tracks.keySet());
        for (Sidechain sidechain : set.sidechains()) {
            Key from = Keys.track(sidechain.from());
            feed(tracks.containsKey(from) ? end(from) : source(from), plugin(sidechain.plugin()));
        }
        for (MidiRoute route : set.midiRoutes()) {
            feed(
                    route.from().equals(Keys.MIDI_IN) ? route.from() : plugin(route.from()),
                    route.to().equals(Keys.MIDI_OUT) ? route.to() : plugin(route.to()));
        }
        Set<Key> cleared = new HashSet<>();
        for (Key key : feeds.keySet()) refuseLoop(key, new LinkedHashSet<>(), cleared);
    }

    /** The error for a key that is not among those known. */
    public static TwiddleException unknown(String kind, Key key, Collection<Key> known, String advice) {
        String nearest =
                Names.suggestion(key.name(), known.stream().map(Key::toString).toList());
        return new TwiddleException(
                "There is no " + kind + " " + key + "." + (nearest.isEmpty() ? " " + advice : nearest));
    }

    public static TwiddleException unknownPlugin(Key key, Collection<Key> known) {
        return unknown("plugin", key, known, "Load one with (plugin " + key + " \"Name\").");
    }

    public static TwiddleException unknownTrack(Key key, Collection<Key> known) {
        return unknown("track", key, known, "Make one with (track " + key + " ...).");
    }

    private static TwiddleException tooMany(String what, int limit) {
        return new TwiddleException("A set has a limit of " + limit + " " + what + ".");
    }

    private void follow(Key key, Track track, Set<Key> inserted) {
        Key before = entry(key);
        for (Track.ChainItem stage : track.chain()) {
            if (!stage.isInsert()) {
                Key joint = new Key(before.name() + "/+" + stage.key().name());
                feed(before, joint);
                feed(source(stage.key()), joint);
                before = joint;
            } else if (inserted.add(plugin(stage.key()))) {
                feed(before, stage.key());
                before = stage.key();
            } else {
                throw new TwiddleException(stage.key() + " is used twice. Load a second instance under another key.");
            }
        }
        feed(before, Keys.fader(key));
        for (Key to : key.equals(Keys.MASTER) ? track.sends() : track.destinations()) {
            if (!tracks.containsKey(to)) throw unknownTrack(to, tracks.keySet());
            feed(Keys.fader(key), entry(to));
        }
    }

    private static Key entry(Key track) {
        return new Key("into/" + track.name());
    }

    /** What is last before a track's fader. */
    private Key end(Key key) {
        Key fader = Keys.fader(key);
        return feeds.entrySet().stream()
                .filter(feed -> feed.getValue().contains(fader))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow();
    }

    private Key source(Key key) {
        return Keys.isSource(key) ? key : plugin(key);
    }

    private Key plugin(Key key) {
        if (set.plugins().containsKey(key)) return key;
        throw unknownPlugin(key, set.plugins().keySet());
    }

    private void feed(Key from, Key to) {
        feeds.computeIfAbsent(from, _ -> new LinkedHashSet<>()).add(to);
    }

    private void refuseLoop(Key key, Set<Key> path, Set<Key> cleared) {
        if (cleared.contains(key)) return;
        if (!path.add(key)) {
            List<Key> loop = new ArrayList<>(path);
            String names = loop.subList(loop.indexOf(key), loop.size()).stream()
                    .map(Keys::track)
                    .filter(step -> !step.name().contains("/"))
                    .distinct()
                    .map(Key::toString)
                    .collect(Collectors.joining(" -> "));
            throw new TwiddleException("That would make a feedback loop: " + names + " and round again.");
        }
        for (Key next : feeds.getOrDefault(key, Set.of())) refuseLoop(next, path, cleared);
        path.remove(key);
        cleared.add(key);
    }

    /** A track with all those that it feeds or is fed by, however indirectly. The master is left out. */
    public Set<Key> kin(Key track) {
        Set<Key> kin = downstream(track, new LinkedHashSet<>());
        for (Key other : tracks.keySet()) {
            if (downstream(other, new HashSet<>()).contains(track)) kin.add(other);
        }
        return kin;
    }

    private Set<Key> downstream(Key key, Set<Key> found) {
        if (!key.equals(Keys.MASTER) && found.add(key)) {
            for (Key next : tracks.getOrDefault(key, Track.EMPTY).destinations()) downstream(next, found);
        }
        return found;
    }
}
