/**
 * Follows another program's time: Link, MIDI clock or JACK's transport. A {@code Leader} says where that program is, and
 * the {@code Follower} steers the engine's outside clock towards it. Both run on the audio thread, except where they say.
 */
@NullMarked
package twiddle.sync;

import org.jspecify.annotations.NullMarked;
