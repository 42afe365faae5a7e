/** A plugin's settings as other programs store them, and its programs by name. Not for the audio thread. Internal. */
@NullMarked
package twiddle.preset;

import org.jspecify.annotations.NullMarked;
