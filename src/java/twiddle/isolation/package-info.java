/** Hosts a plugin in a child process, and brings it back when that crashes. {@link twiddle.isolation.IsolatedPlugin} is the plugin as other packages see it, and {@code PluginHostMain} is the child. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.isolation;

import org.jspecify.annotations.NullMarked;
