package twiddle.store;

import java.util.Map;
import twiddle.data.Key;
import twiddle.processor.PluginState;
import twiddle.set.LiveSet;

/** A set together with what its plugins hold inside: all it takes to make the same sound elsewhere. */
public record SavedSet(LiveSet set, Map<Key, PluginState> states) {
    static final Key FORMAT = new Key("twiddle/set");
    static final int VERSION = 3;

    public SavedSet {
        states = Map.copyOf(states);
    }
}
