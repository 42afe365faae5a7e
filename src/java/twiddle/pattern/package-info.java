/**
 * The pattern language: pure functions from a span of bars to the events in it, on any thread but the audio
 * thread. A {@link twiddle.pattern.Pattern} pairs the form it was written as with the {@code PatternNode} that answers
 * queries. {@code Vocabulary} turns one into the other, both for a call at the REPL and for a form read from a file. Internal. */
@NullMarked
package twiddle.pattern;

import org.jspecify.annotations.NullMarked;
