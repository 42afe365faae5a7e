/** Renders the points of a sweep. A {@link twiddle.sweep.worker.RunnerPool} has a thread for each runner, and a runner passes requests to a {@code PointRenderer}, usually in a child process. Internal. */
@NullMarked
package twiddle.sweep.worker;

import org.jspecify.annotations.NullMarked;
