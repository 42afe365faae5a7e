package twiddle.processor;

import java.util.Arrays;
import java.util.List;
import twiddle.ffm.Futex;

/**
 * One call's work: {@code frames} samples from {@code offset} in each channel, indexed {@code [bus][channel][frame]}.
 * An inactive bus has no channels. The caller may swap a channel's array between calls; inputs are read-only.
 */
public final class Block {
    public static final long NO_DEADLINE = Futex.NO_DEADLINE;

    public final float[][][] inputs;
    public final float[][][] outputs;

    /** In order. The engine splits blocks at events, so all are at the first frame, but see {@link Event#fromDaw}. */
    public final Events events;

    /** Empty on entry. What the processor adds has offsets from this block's first frame. */
    public final Events emitted;

    public final Transport transport = new Transport();
    public int offset;
    public int frames;

    /** The {@link System#nanoTime} after which a processor in another process is not waited for. */
    public long deadline = NO_DEADLINE;

    public Block(Layout layout, int maxFrames) {
        this(layout, maxFrames, false);
    }

    /** Offline it may allocate. */
    public Block(Layout layout, int maxFrames, boolean offline) {
        events = new Events(offline);
        emitted = new Events(offline);
        inputs = buffers(layout.inputs(), maxFrames);
        outputs = buffers(layout.outputs(), maxFrames);
    }

    private static float[][][] buffers(List<Bus> buses, int frames) {
        return buses.stream()
                .map(bus -> new float[bus.active() ? bus.channels() : 0][frames])
                .toArray(float[][][]::new);
    }

    /** Writes silence to every output. */
    public void silence() {
        for (float[][] bus : outputs) {
            for (float[] channel : bus) Arrays.fill(channel, offset, offset + frames, 0f);
        }
    }
}
