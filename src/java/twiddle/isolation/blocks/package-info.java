/** Carries blocks to a plugin in another process and back, over shared memory. {@link twiddle.isolation.blocks.RemoteProcessor} is the caller's end and {@link twiddle.isolation.blocks.BlockServer} the plugin's. Nothing that a block reaches allocates or locks. Internal. */
@NullMarked
package twiddle.isolation.blocks;

import org.jspecify.annotations.NullMarked;
