package twiddle.set;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/**
 * A chain of plugins into a fader.
 *
 * @param sends the tracks that also get its sound, after the fader and each at its own level
 * @param output the track that the fader feeds
 */
public record Track(List<ChainItem> chain, List<Key> sends, Key output) {
    public static final Track EMPTY = new Track(List.of(), List.of(), Keys.MASTER);

    /**
     * One item of a chain: a plugin or the input, or with {@code bus} a tap on it.
     *
     * @param bus the name or index of one of a plugin's outputs, or the number of one channel of the input
     */
    public record ChainItem(Key key, @Nullable Object bus) implements Data {
        /** From {@code :synth} or {@code [:drums "Kick"]}. */
        public static ChainItem of(Object item) {
            if (!(item instanceof List<?>)) return new ChainItem(Key.of(item), null);
            List<Object> pair = Plain.list(item, "An output");
            if (pair.size() != 2) throw Plain.expected("An output", "a plugin and a bus, as in [:drums 1]", item);
            return new ChainItem(Key.of(pair.get(0)), pair.get(1));
        }

        /** Whether the chain's sound goes through it, which a plugin allows only one chain to do. */
        public boolean isInsert() {
            return bus == null && !Keys.isSource(key);
        }

        @Override
        public Object data() {
            return bus == null ? key : List.of(key, bus);
        }
    }

    public Track {
        chain = List.copyOf(chain);
        sends = List.copyOf(sends);
    }

    public Track withChain(List<ChainItem> stages) {
        return new Track(stages, sends, output);
    }

    public Track withSends(List<Key> tracks) {
        return new Track(chain, tracks, output);
    }

    public boolean inserts(Key plugin) {
        return chain.contains(new ChainItem(plugin, null));
    }

    /** The tracks that it feeds. */
    public List<Key> destinations() {
        return Stream.concat(Stream.of(output), sends.stream()).toList();
    }
}
