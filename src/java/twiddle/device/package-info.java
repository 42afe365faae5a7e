/** Sound cards and MIDI ports: JACK, Java Sound, and a silent clock. A device owns the audio thread. Internal. */
@NullMarked
package twiddle.device;

import org.jspecify.annotations.NullMarked;
