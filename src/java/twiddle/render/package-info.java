/** Offline renders: the live engine, driven by a loop on the caller's thread instead of by a device. Internal. */
@NullMarked
package twiddle.render;

import org.jspecify.annotations.NullMarked;
