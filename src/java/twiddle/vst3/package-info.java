/**
 * Internal. The VST3 host: modules, plugin instances and the objects they call back. Everything runs on the one
 * {@link twiddle.vst3.MainThread}, except {@code AudioSide} and what it uses for a block, which run on the audio thread.
 */
@NullMarked
package twiddle.vst3;

import org.jspecify.annotations.NullMarked;
