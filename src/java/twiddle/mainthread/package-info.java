/** The threads on which plugins are called, apart from their processing, and the run loop that serves their timers and file descriptors. {@link twiddle.mainthread.MainThread} is the way in, from any thread but the audio thread. Internal. */
@NullMarked
package twiddle.mainthread;

import org.jspecify.annotations.NullMarked;
