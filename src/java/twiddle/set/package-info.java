/** The set: all that a performer has asked for, as one immutable value. Pure. Any thread. Internal. */
@NullMarked
package twiddle.set;

import org.jspecify.annotations.NullMarked;
