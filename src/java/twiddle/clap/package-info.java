/** The CLAP host: a plugin as the main thread and its callers see it. Internal. */
@NullMarked
package twiddle.clap;

import org.jspecify.annotations.NullMarked;
