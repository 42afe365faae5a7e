/** Parameter descriptions, their names, the scales between real and normalized values, and packs. Internal. */
@NullMarked
package twiddle.param;

import org.jspecify.annotations.NullMarked;
