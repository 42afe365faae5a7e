package twiddle.set;

import twiddle.data.Key;
import twiddle.data.Options;

/** Events from :midi-in or a plugin, to :midi-out or a plugin. Only {@code channel} (0 to 15) passes, or for -1 all. */
public record MidiRoute(Key from, Key to, int channel) {
    public static final int ALL_CHANNELS = -1;

    /** With the option :channel, counted from 1. */
    public static MidiRoute of(Key from, Key to, Options options) {
        return new MidiRoute(
                from, to, options.has("channel") ? options.integer("channel", 1, 1, 16) - 1 : ALL_CHANNELS);
    }
}
