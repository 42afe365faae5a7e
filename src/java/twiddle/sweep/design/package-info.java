/** Which points a sweep has: its axes, their values, and the ways of combining them. A point is computed from its index. Internal. */
@NullMarked
package twiddle.sweep.design;

import org.jspecify.annotations.NullMarked;
