/** Parameter descriptions, their names, the scales between real and normalized values, and packs. Any thread but the audio thread, which only reads a {@link twiddle.param.PackStore}. Internal. */
@NullMarked
package twiddle.param;

import org.jspecify.annotations.NullMarked;
