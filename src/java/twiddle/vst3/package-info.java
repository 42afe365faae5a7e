/** The VST3 host: a plugin as other packages see it, with its parameters, state, editor and features. Everything here runs on the main thread, which {@code Vst3Plugin} hops to. Internal. */
@NullMarked
package twiddle.vst3;

import org.jspecify.annotations.NullMarked;
