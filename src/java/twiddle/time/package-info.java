/** Internal. Converts between bars and frames. Pure, and safe on the audio thread. */
@NullMarked
package twiddle.time;

import org.jspecify.annotations.NullMarked;
