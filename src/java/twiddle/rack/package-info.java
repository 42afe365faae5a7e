/**
 * Makes a set real: loads its plugins, keeps the instances, and wires them into an engine's patch. One thread
 * at a time changes a rack, never the audio thread. Internal. */
@NullMarked
package twiddle.rack;

import org.jspecify.annotations.NullMarked;
