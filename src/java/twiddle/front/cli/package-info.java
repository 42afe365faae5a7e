/** The commands of bin/twiddle, one class each, listed in {@link twiddle.front.cli.Main}. Main thread. Internal. */
@NullMarked
package twiddle.front.cli;

import org.jspecify.annotations.NullMarked;
