/** Which points a sweep has: its axes, their values, and the ways of combining them. A point is computed from its index. Any thread. Internal. */
@NullMarked
package twiddle.sweep.design;

import org.jspecify.annotations.NullMarked;
