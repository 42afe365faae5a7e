/** Turns a block into a call of a CLAP plugin's {@code process}. Nothing that a block reaches allocates or locks. Internal. */
@NullMarked
package twiddle.clap.audio;

import org.jspecify.annotations.NullMarked;
