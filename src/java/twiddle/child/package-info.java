/**
 * Runs work in a child process, where a plugin's crash or hang costs nothing else. {@link twiddle.child.ChildProcess} is
 * the parent's end and {@link twiddle.child.ParentConnection} the child's; between them pass records. Internal. Any thread
 * but the audio thread.
 */
@NullMarked
package twiddle.child;

import org.jspecify.annotations.NullMarked;
