package twiddle.processor;

import org.jspecify.annotations.Nullable;

/**
 * What a pattern's note carries that MIDI has no room for. It never leaves this process.
 *
 * @param pan -1 to 1
 * @param sample for a plugin that has a {@link SampleBank}
 */
public record NoteExtras(double pan, SampleBank.@Nullable Hit sample) {}
