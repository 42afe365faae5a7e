package twiddle.set;

import twiddle.data.Key;

/**
 * Sound for one of a plugin's auxiliary inputs.
 *
 * @param bus the input's name or index
 * @param from a track (before its fader), else a plugin, or the input
 */
public record Sidechain(Key plugin, Object bus, Key from) {}
