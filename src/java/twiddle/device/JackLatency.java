package twiddle.device;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells JACK how far twiddle's outputs lag its inputs, and learns how long the outputs take to be heard. */
final class JackLatency {
    private static final int CAPTURE = 0;
    private static final int PLAYBACK = 1;

    private final Jack jack;
    private final List<Long> inputs = new ArrayList<>();
    private final List<Long> outputs = new ArrayList<>();
    private final long mainOutput;

    /** A jack_latency_range_t: the least and the most frames. */
    private final long range;

    private volatile int own;
    private volatile int downstream;

    JackLatency(Jack jack, JackCallback.Ports ports, Arena arena) {
        this.jack = jack;
        range = arena.allocate(JAVA_INT, 2).address();
        mainOutput = ports.outputs()[0];
        Arrays.stream(ports.inputs()).forEach(inputs::add);
        Arrays.stream(ports.outputs()).forEach(outputs::add);
        inputs.add(ports.midiIn());
        outputs.add(ports.midiOut());
    }

    /** Tells whether that is news. */
    boolean set(int frames) {
        boolean changed = own != frames;
        own = frames;
        return changed;
    }

    /** Any thread, without waiting. */
    int downstream() {
        return downstream;
    }

    synchronized void addOutput(long port) {
        outputs.add(port);
    }

    synchronized void removeOutput(long port) {
        outputs.remove(port);
    }

    /** JACK's latency callback: what comes from upstream goes on to the outputs, and what lies downstream to the inputs. */
    synchronized void recompute(int mode) {
        int least = Integer.MAX_VALUE;
        int most = 0;
        for (long port : mode == CAPTURE ? inputs : outputs) {
            if ((int) jack.call("jack_port_connected", port) == 0) continue;
            jack.call("jack_port_get_latency_range", port, mode, range);
            least = Math.min(least, MEMORY.get(JAVA_INT, range));
            most = Math.max(most, MEMORY.get(JAVA_INT, range + Integer.BYTES));
        }
        MEMORY.set(JAVA_INT, range, Math.min(least, most) + own);
        MEMORY.set(JAVA_INT, range + Integer.BYTES, most + own);
        for (long port : mode == CAPTURE ? outputs : inputs)
            jack.call("jack_port_set_latency_range", port, mode, range);
        readDownstream();
    }

    /** PipeWire updates the port only after the callback, so this is also called from time to time. */
    synchronized void readDownstream() {
        jack.call("jack_port_get_latency_range", mainOutput, PLAYBACK, range);
        downstream = MEMORY.get(JAVA_INT, range + Integer.BYTES);
    }
}
