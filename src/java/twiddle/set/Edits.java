package twiddle.set;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import twiddle.data.Key;

/** Changes to a set that reach into many of its parts. */
public final class Edits {
    private Edits() {}

    /** Without a plugin or macro, and all that named it. A track of the same key stays. */
    public static LiveSet withoutPlugin(LiveSet set, Key key) {
        return tidied(set.edit(editor -> {
            editor.plugins.remove(key);
            editor.macros.remove(key);
            editor.bypassed.remove(key);
            editor.mpe.remove(key);
            editor.tracks.replaceAll((_, track) -> track.withChain(track.chain().stream()
                    .filter(stage -> !stage.key().equals(key))
                    .toList()));
            editor.sidechains.removeIf(sidechain -> sidechain.plugin().equals(key));
            editor.midiRoutes.removeIf(
                    route -> route.from().equals(key) || route.to().equals(key));
            editor.patterns
                    .values()
                    .removeIf(pattern -> !pattern.targets().isEmpty()
                            && pattern.targets().stream()
                                    .allMatch(target -> target.plugin().equals(key)));
        }));
    }

    /** Without a track. Its plugins stay loaded, and what fed it goes to the master. */
    public static LiveSet withoutTrack(LiveSet set, Key key) {
        return tidied(set.edit(editor -> {
            editor.tracks.remove(key);
            editor.tracks.replaceAll((_, track) -> new Track(
                    track.chain(),
                    track.sends().stream().filter(to -> !to.equals(key)).toList(),
                    track.output().equals(key) ? Keys.MASTER : track.output()));
        }));
    }

    /** With a track made or replaced. A plugin that it inserts leaves the track it was in. */
    public static LiveSet withTrack(LiveSet set, Key key, Track track) {
        return tidied(set.edit(editor -> {
            editor.tracks.replaceAll((_, other) -> other.withChain(other.chain().stream()
                    .filter(stage -> !stage.isInsert() || !track.inserts(stage.key()))
                    .toList()));
            editor.tracks.put(key, track);
        }));
    }

    /** Without the values, bindings, ports, macro targets and sidechains of what is no longer there. */
    private static LiveSet tidied(LiveSet set) {
        Set<Key> owners = new HashSet<>(set.plugins().keySet());
        owners.addAll(set.macros().keySet());
        set.allTracks().forEach((key, track) -> {
            owners.add(Keys.fader(key));
            track.sends().forEach(to -> owners.add(Keys.send(key, to)));
        });
        Predicate<Key> sounds = key -> owners.contains(key) || owners.contains(Keys.fader(key)) || Keys.isSource(key);
        return set.edit(editor -> {
            editor.params.keySet().retainAll(owners);
            editor.bindings.removeIf(
                    binding -> !owners.contains(binding.target().owner()));
            editor.oscBindings.values().removeIf(target -> !owners.contains(target.owner()));
            editor.trackPorts.removeIf(track -> !owners.contains(Keys.fader(track)));
            editor.sidechains.removeIf(sidechain -> !sounds.test(sidechain.from()));
            editor.macros.replaceAll((_, targets) -> targets.stream()
                    .filter(target -> owners.contains(target.target().owner()))
                    .toList());
        });
    }
}
