/** Sets as data and as files. docs/sets.md describes the format. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.store;

import org.jspecify.annotations.NullMarked;
