/**
 * Internal. Finds out which parameter each control of an editor moves, and labels the controls with hints. {@link
 * twiddle.mapping.Maps} is the way in, from any thread; the steps run in a {@link twiddle.mapping.Worker} process, on a
 * copy of the plugin and a private X server.
 */
@NullMarked
package twiddle.mapping;

import org.jspecify.annotations.NullMarked;
