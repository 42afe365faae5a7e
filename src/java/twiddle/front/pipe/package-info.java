/** The front end that the Python package talks to, over stdin and stdout. Internal. */
@NullMarked
package twiddle.front.pipe;

import org.jspecify.annotations.NullMarked;
