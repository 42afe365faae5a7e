/**
 * Features of a sound, measured as it streams by, and plots as PNG. The arithmetic is StrictMath's, so a
 * result is the same on every machine. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.analysis;

import org.jspecify.annotations.NullMarked;
