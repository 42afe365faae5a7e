/**
 * What the engine runs, in no plugin format's terms. A {@link twiddle.processor.Plugin} is for every thread
 * but the audio thread; the {@link twiddle.processor.Processor} it hands out is for the audio thread alone. Internal. */
@NullMarked
package twiddle.processor;

import org.jspecify.annotations.NullMarked;
