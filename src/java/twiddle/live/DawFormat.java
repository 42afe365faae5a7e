package twiddle.live;

import java.util.List;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Setup;

/**
 * How a DAW has set up the wrapper. The last three are counts of channels: 1, 2, or 0 for a bus that is off.
 *
 * @param offline for a bounce; some DAWs say that only in each block
 */
public record DawFormat(int rate, int maxFrames, boolean offline, int inputs, int sidechain, int outputs) {
    /** Until the DAW has said. */
    public static final DawFormat USUAL = new DawFormat(48_000, 1024, false, 2, 0, 2);

    /** Of the blocks that cross. */
    public Layout layout() {
        return new Layout(
                List.of(bus("Input", inputs, true), bus("Sidechain", sidechain, false)),
                List.of(bus("Output", outputs, true)),
                true,
                true,
                false,
                0,
                0);
    }

    /** They cross one at a time, in a bounce too. */
    public Setup setup() {
        return Setup.of(rate, maxFrames, false);
    }

    private static Bus bus(String name, int channels, boolean main) {
        return new Bus(name, channels, main, main, channels > 0);
    }
}
