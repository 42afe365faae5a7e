/** Parses mini-notation into patterns. Pure; any thread but the audio thread. Internal. */
@NullMarked
package twiddle.pattern.notation;

import org.jspecify.annotations.NullMarked;
