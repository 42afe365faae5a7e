/** The sampler, reverb and delay that come with twiddle. They are JVM processors: {@code process} runs on the audio thread. Internal. */
@NullMarked
package twiddle.builtin;

import org.jspecify.annotations.NullMarked;
