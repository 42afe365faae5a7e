/** Internal. Parameter descriptions, their names, the scales between real and normalized values, and packs. */
@NullMarked
package twiddle.param;

import org.jspecify.annotations.NullMarked;
