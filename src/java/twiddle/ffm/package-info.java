/** The few Panama idioms that every native binding shares. Any thread; each class says what is safe on the audio thread. Internal. */
@NullMarked
package twiddle.ffm;

import org.jspecify.annotations.NullMarked;
