/**
 * Finds out which parameter each control of an editor moves, and labels the controls with hints. {@link
 * twiddle.editormap.EditorMaps} is the way in, from any thread; the steps run in a {@link twiddle.editormap.MapWorkerMain} process, on a
 * copy of the plugin and a private X server. Internal. */
@NullMarked
package twiddle.editormap;

import org.jspecify.annotations.NullMarked;
