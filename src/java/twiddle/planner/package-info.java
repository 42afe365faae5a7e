/**
 * Queries patterns a little ahead of the audio thread and hands it the result as cues. It runs on the
 * planner thread and on the threads that swap patterns, and never touches a plugin. Internal. */
@NullMarked
package twiddle.planner;

import org.jspecify.annotations.NullMarked;
