/** The few Panama idioms that every native binding shares. Internal. */
@NullMarked
package twiddle.ffm;

import org.jspecify.annotations.NullMarked;
