/** Open Sound Control 1.0 over UDP: its packets, a server and a sender. It knows nothing of plugins or patterns. */
@NullMarked
package twiddle.osc;

import org.jspecify.annotations.NullMarked;
