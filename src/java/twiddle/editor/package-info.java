/**
 * Plugins' editors on X11: their windows, the hint overlay, pictures, injected input and a private X server.
 * Windows live on the plugins' main thread; a {@link twiddle.editor.Display} serves one thread at a time. Internal. */
@NullMarked
package twiddle.editor;

import org.jspecify.annotations.NullMarked;
