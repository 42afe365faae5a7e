/**
 * Makes a user's {@link twiddle.dsp.AudioProcessor} a {@link twiddle.processor.Plugin}, and keeps the ones
 * defined so far. {@code ProcessorActivation} and {@code UserBlock} work on the audio thread; {@code Watchdog} has a thread of its own. Internal. */
@NullMarked
package twiddle.processor.jvm;

import org.jspecify.annotations.NullMarked;
