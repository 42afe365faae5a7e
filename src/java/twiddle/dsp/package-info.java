/**
 * Public. Write an effect, instrument or MIDI processor in Java by implementing {@link twiddle.dsp.AudioProcessor}. It
 * then goes wherever a plugin goes, under its class name. Each method says which thread calls it.
 */
@NullMarked
package twiddle.dsp;

import org.jspecify.annotations.NullMarked;
