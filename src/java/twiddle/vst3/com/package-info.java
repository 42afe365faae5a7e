/** VST3's object model: pointers to a plugin's interfaces, and the host's objects that a plugin calls back. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.vst3.com;

import org.jspecify.annotations.NullMarked;
