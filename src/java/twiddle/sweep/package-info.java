/**
 * Internal. Sweeps: a design gives points by index, runners render them, and their rows are appended in order to a
 * table that a later run can take up. The caller's thread waits and shows progress, and a thread for each runner feeds
 * it. {@link twiddle.sweep.Worker} and {@link twiddle.sweep.Studio} are the far side, usually in a process of its own.
 */
@NullMarked
package twiddle.sweep;

import org.jspecify.annotations.NullMarked;
