/**
 * Tries a plugin for the faults that show only with real ones, for {@code twiddle check}. {@link twiddle.check.PluginCheck}
 * runs in twiddle's process, and all the rest in a child. It blocks the caller's thread. Internal.
 */
@NullMarked
package twiddle.check;

import org.jspecify.annotations.NullMarked;
