/** Turns a block into a call of a VST3 plugin's {@code process}, and holds the queues between the audio thread and the main thread. Nothing that a block reaches allocates or locks. Internal. */
@NullMarked
package twiddle.vst3.audio;

import org.jspecify.annotations.NullMarked;
