package twiddle.render;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.data.Key;
import twiddle.processor.PluginState;
import twiddle.set.Keys;
import twiddle.set.LiveSet;

/**
 * What a render plays: a set, with either the states of its plugins or the chain that it was made from.
 *
 * @param files the sound behind each of the set's sources
 */
record RenderSource(
        LiveSet set,
        Map<Key, PluginState> states,
        List<ChainLink> chain,
        Map<Key, JobSound> files,
        Inputs inputs,
        boolean direct) {
    /** For a job with no :chain. */
    static RenderSource ofSet(LiveSet set, Map<Key, PluginState> states, Optional<JobSound> input) {
        return new RenderSource(
                set,
                states,
                List.of(),
                input.map(file -> Map.of(Keys.INPUT, file)).orElse(Map.of()),
                Inputs.streamed(),
                false);
    }
}
