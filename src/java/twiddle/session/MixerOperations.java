package twiddle.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.device.Driver;
import twiddle.rack.BusLookup;
import twiddle.rack.Control;
import twiddle.rack.Mixer;
import twiddle.rack.Slot;
import twiddle.set.Address;
import twiddle.set.Edits;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Routing;
import twiddle.set.Sidechain;
import twiddle.set.Track;

/** The mixer: chains, sends, sidechains and the limiter. */
public final class MixerOperations {
    private static final List<String> FADER = List.of("gain", "pan", "mute", "solo");
    private static final Key GAIN = new Key("gain");

    private final SetEditor setEditor;
    private final LivePlayer player;
    private final PluginOperations plugins;

    MixerOperations(SetEditor setEditor, LivePlayer player, PluginOperations plugins) {
        this.player = player;
        this.setEditor = setEditor;
        this.plugins = plugins;
    }

    /** Makes or replaces a track from its chain, which may end in a map of options. Its sends and levels stay. */
    public void track(Object name, List<?> items) {
        Key key = Keys.MASTER.equals(Key.of(name)) ? Keys.MASTER : Keys.own(name);
        List<Object> chain = new ArrayList<>(Plain.list(items, "A track's chain"));
        Object given = !chain.isEmpty() && chain.getLast() instanceof Map<?, ?> ? chain.removeLast() : null;
        Options options = new Options(given, "the options of track", "gain", "pan", "mute", "solo", "output");
        List<Track.ChainItem> stages = chain.stream().map(Track.ChainItem::of).toList();
        Key output = options.find("output").map(Key::of).orElse(Keys.MASTER);
        Map<Object, Object> levels = new LinkedHashMap<>();
        for (String level : FADER) options.find(level).ifPresent(value -> levels.put(new Key(level), value));
        setEditor.change(set -> {
            Track track = new Track(
                    stages, set.tracks().getOrDefault(key, Track.EMPTY).sends(), output);
            SetChange change = withLevels(Edits.withTrack(set, key, track), Keys.fader(key), levels);
            Routing _ = new Routing(change.set);
            set.tracks()
                    .forEach((other, old) -> old.chain().stream()
                            .filter(stage -> !other.equals(key) && stage.isInsert() && track.inserts(stage.key()))
                            .forEach(stage ->
                                    Notices.say(stage.key() + " moves from the track " + other + " to " + key + ".")));
            return change;
        });
    }

    public void remove(Object name) {
        Key key = Key.of(name);
        setEditor.change(set -> {
            if (!set.tracks().containsKey(key))
                throw Routing.unknownTrack(key, set.tracks().keySet());
            return new SetChange(Edits.withoutTrack(set, key));
        });
    }

    /** Sends a track to another at a level in dB, or with null stops sending. */
    public void send(Object fromName, Object toName, @Nullable Object level) {
        Key from = Keys.track(Key.of(fromName));
        Key to = Keys.track(Key.of(toName));
        setEditor.change(set -> {
            Track track = existing(set, from);
            List<Key> sends = new ArrayList<>(track.sends());
            if (level == null) sends.remove(to);
            else if (!sends.contains(to)) sends.add(to);
            // An instrument's implicit track becomes an explicit one, so that the track and its sends remain if the
            // instrument is unloaded.
            LiveSet sending =
                    Edits.withTrack(Edits.withTrack(set, to, existing(set, to)), from, track.withSends(sends));
            return withLevels(sending, Keys.send(from, to), level == null ? Map.of() : Map.of(GAIN, level));
        });
    }

    private static Track existing(LiveSet set, Key key) {
        Track track = set.allTracks().get(key);
        if (track == null) throw Routing.unknownTrack(key, set.allTracks().keySet());
        return track;
    }

    /** The fader may not be there yet, so the values are read by a spare one. */
    private static SetChange withLevels(LiveSet set, Key fader, Map<?, ?> levels) {
        Map<Object, Object> stored = new LinkedHashMap<>();
        Map<Address, Double> values = new LinkedHashMap<>();
        try (Slot spare = Mixer.spareFader(fader)) {
            levels.forEach((name, value) -> {
                Control control = Control.of(spare, name);
                double normalized = control.normalize(value);
                values.put(control.address(), normalized);
                stored.put(name, new Norm(normalized));
            });
        }
        SetChange change = new SetChange(set.edit(editor -> {
            editor.setParams(fader, stored);
            values.keySet().forEach(address -> PatternOperations.endFadeOf(address, editor));
        }));
        change.values.putAll(values);
        return change;
    }

    /** Feeds one of a plugin's auxiliary inputs from a track, a plugin or :input, or with null from nothing. */
    public void sidechain(Object name, @Nullable Object from, @Nullable Object given) {
        Slot slot = plugins.slot(name);
        int bus = new Options(given, "the options of sidechain", "bus")
                .find("bus")
                .map(wanted -> BusLookup.input(slot, wanted))
                .orElseGet(() -> BusLookup.firstAuxInput(slot));
        setEditor.edit(editor -> {
            editor.sidechains.removeIf(
                    old -> old.plugin().equals(slot.key()) && BusLookup.input(slot, old.bus()) == bus);
            if (from != null) editor.sidechains.add(new Sidechain(slot.key(), (long) bus, Key.of(from)));
        });
    }

    /** Gives a track JACK ports of its own, after its fader, or takes them away. */
    public void ports(Object name, Object state) {
        Key key = Keys.track(Key.of(name));
        boolean on = Plain.flag(state, "Whether the track has ports");
        Track _ = existing(setEditor.set(), key);
        player.open();
        if (on && !player.isOnJack())
            throw new TwiddleException("The set is not playing through JACK, so tracks cannot have ports.");
        setEditor.edit(editor -> {
            if (on) editor.trackPorts.add(key);
            else editor.trackPorts.remove(key);
        });
        player.device.tell(Driver::grantWishes);
    }

    public void limiter(Object on) {
        setEditor.edit(editor -> editor.limiter = Plain.flag(on, "The limiter"));
    }
}
