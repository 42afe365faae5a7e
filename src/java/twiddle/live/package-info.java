/**
 * What lies between the engine and a device or a DAW in live play: input, MIDI, the limiter and recording. It runs on
 * the audio thread, and other threads only replace its settings whole. Internal. */
@NullMarked
package twiddle.live;

import org.jspecify.annotations.NullMarked;
