package twiddle.set;

import twiddle.data.Key;

/** One parameter: the key of its plugin, fader, send or macro, and its own. */
public record Address(Key owner, Key param) {
    @Override
    public String toString() {
        return owner + " " + param;
    }
}
