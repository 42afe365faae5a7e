/** What the hosts of all plugin formats share: the queues between the audio thread and the main thread, and native buffers. Internal. */
@NullMarked
package twiddle.hosting;

import org.jspecify.annotations.NullMarked;
