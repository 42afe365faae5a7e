/** Internal. The few Panama idioms that every native binding shares. */
@NullMarked
package twiddle.ffm;

import org.jspecify.annotations.NullMarked;
