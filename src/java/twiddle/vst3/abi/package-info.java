/**
 * VST3's binary interface on 64-bit Linux, in the C spelling: an enum for each interface, a class of offsets
 * for each struct, and constants. Pure, so any thread. A test holds everything here to Steinberg's headers. Internal. */
@NullMarked
package twiddle.vst3.abi;

import org.jspecify.annotations.NullMarked;
