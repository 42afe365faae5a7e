/** Runs a sweep or a search: checks its job, has the points of its design rendered by workers, and appends their rows to a table that a later run can continue. The caller's thread waits and shows progress. Internal. */
@NullMarked
package twiddle.sweep;

import org.jspecify.annotations.NullMarked;
