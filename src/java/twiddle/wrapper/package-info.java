/**
 * twiddle's side of the wrapper plugin in native/wrapper: one process, with a session for each instance in the DAW. Each
 * instance has a thread for the DAW's messages, and one for its blocks. Internal.
 */
@NullMarked
package twiddle.wrapper;

import org.jspecify.annotations.NullMarked;
