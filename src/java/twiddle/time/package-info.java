/** Converts between bars and frames. Pure, and safe on the audio thread. Internal. */
@NullMarked
package twiddle.time;

import org.jspecify.annotations.NullMarked;
