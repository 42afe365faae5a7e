/** Loads a VST3 library and creates its plugins' native objects, with the host objects that they are given. Main thread. Internal. */
@NullMarked
package twiddle.vst3.module;

import org.jspecify.annotations.NullMarked;
