/** The functions of the pattern language, listed by name in {@link twiddle.pattern.functions.Vocabulary}. Pure; any thread but the audio thread. Internal. */
@NullMarked
package twiddle.pattern.functions;

import org.jspecify.annotations.NullMarked;
