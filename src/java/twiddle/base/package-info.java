/** What every other package may use: errors, notices, names, limits, safe files. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.base;

import org.jspecify.annotations.NullMarked;
