package twiddle.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.rack.BusLookup;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.MidiRoute;
import twiddle.set.PluginSpec;
import twiddle.set.Sidechain;
import twiddle.set.Track;

/** In a DAW, a plugin is connected as it is loaded, as if it sat on the track itself. */
final class DawRouting {
    private static final Track.ChainItem INPUT = new Track.ChainItem(Keys.INPUT, null);

    /** It passes the track's sound on unchanged. */
    static final LiveSet EMPTY = LiveSet.EMPTY.edit(editor -> {
        editor.tracks.put(Keys.MASTER, Track.EMPTY.withChain(List.of(INPUT)));
        editor.limiter = false;
    });

    private DawRouting() {}

    /** For a plugin that is new under its key. One that replaces another of its kind keeps that one's place. */
    static void connect(LiveSet.Editor editor, Slot slot, @Nullable PluginSpec old) {
        Key key = slot.key();
        Layout layout = slot.plugin().layout();
        boolean instrument = slot.plugin().info().instrument();
        if (old == null || old.info().instrument() != instrument) {
            editor.tracks.compute(
                    Keys.MASTER,
                    (_, master) -> placed(
                            master == null ? Track.EMPTY : master,
                            key,
                            !instrument || layout.mainInputs() > 0,
                            editor));
        }
        route(
                editor,
                Keys.MIDI_IN,
                key,
                layout.eventInput() || slot.plugin().feature(MidiControls.class).isPresent());
        route(editor, key, Keys.MIDI_OUT, layout.eventOutput());
        editor.sidechains.removeIf(
                sidechain -> sidechain.plugin().equals(key) && sidechain.from().equals(Keys.SIDECHAIN));
        if (editor.sidechains.stream().anyMatch(sidechain -> sidechain.plugin().equals(key))) return;
        LoadedSet.ifThere(() -> BusLookup.firstAuxInput(slot))
                .ifPresent(bus -> editor.sidechains.add(new Sidechain(key, (long) bus, Keys.SIDECHAIN)));
    }

    /** What takes sound goes at the end of the master's chain, unless the user has put it on another track. */
    private static Track placed(Track master, Key key, boolean takesSound, LiveSet.Editor editor) {
        List<Track.ChainItem> chain = new ArrayList<>(master.chain());
        boolean elsewhere =
                !master.inserts(key) && editor.tracks.values().stream().anyMatch(track -> track.inserts(key));
        chain.remove(new Track.ChainItem(key, null));
        if (takesSound && !elsewhere) chain.add(new Track.ChainItem(key, null));
        return master.withChain(chain);
    }

    private static void route(LiveSet.Editor editor, Key from, Key to, boolean wanted) {
        Predicate<MidiRoute> between =
                route -> route.from().equals(from) && route.to().equals(to);
        if (!wanted) editor.midiRoutes.removeIf(between);
        else if (editor.midiRoutes.stream().noneMatch(between))
            editor.midiRoutes.add(new MidiRoute(from, to, MidiRoute.ALL_CHANNELS));
    }
}
