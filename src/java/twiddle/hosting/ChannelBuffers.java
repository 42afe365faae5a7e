package twiddle.hosting;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.List;
import twiddle.ffm.Native;
import twiddle.ffm.NativeMemory;
import twiddle.processor.Bus;

/**
 * The native sample buffers of all buses in one direction. The active channels lie in a row, {@code stride} bytes
 * apart; one more after them stands in for every inactive channel, since plugins read those pointers too.
 */
public class ChannelBuffers {
    private static final long CACHE_LINE = 64;

    private static final MethodHandle PROCESS = Native.bind(
            Native.helpers(),
            "twiddle_process",
            FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private final long samples;
    private final long stride;
    private final int activeChannels;

    /** Each bus's channels; none for an inactive bus. */
    private final int[] widths;

    private final boolean doubles;

    /** For each bus, its array of pointers to channels. Each array follows the one before it. */
    private final long[] pointers;

    public ChannelBuffers(List<Bus> buses, int maxFrames, boolean doubles, Teardown teardown) {
        this.doubles = doubles;
        widths = buses.stream()
                .mapToInt(bus -> bus.active() ? bus.channels() : 0)
                .toArray();
        activeChannels = Arrays.stream(widths).sum();
        stride = aligned(bytes(maxFrames));
        samples = aligned(teardown.allocate(stride * (activeChannels + 1) + CACHE_LINE));
        pointers = new long[widths.length];
        long pointer = teardown.allocate(
                Long.BYTES * buses.stream().mapToLong(Bus::channels).sum());
        for (int i = 0, next = 0; i < widths.length; i++) {
            Bus bus = buses.get(i);
            pointers[i] = pointer;
            for (int channel = 0; channel < bus.channels(); channel++, pointer += Long.BYTES)
                NativeMemory.putLong(pointer, samples + stride * (bus.active() ? next++ : activeChannels));
        }
    }

    public final long channelPointers(int bus) {
        return pointers[bus];
    }

    /** Clears these buffers, and has {@code function(self, data)} fill them, with denormals flushed to zero. */
    public final void fillBy(long function, long self, long data, int frames) {
        try {
            PROCESS.invokeExact(function, self, data, samples, (long) activeChannels, stride, bytes(frames));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    private long bytes(int frames) {
        return (long) frames * (doubles ? Double.BYTES : Float.BYTES);
    }

    public final void silence() {
        NativeMemory.clear(samples, stride * (activeChannels + 1));
    }

    /** Whether a block was made for these buses, and not for those of another activation. */
    public final boolean fits(float[][][] buses) {
        if (buses.length != widths.length) return false;
        for (int bus = 0; bus < buses.length; bus++) {
            if (buses[bus].length != widths[bus]) return false;
        }
        return true;
    }

    public final void copyFrom(float[][][] buses, int offset, int frames) {
        long at = samples;
        for (float[][] bus : buses) {
            for (float[] channel : bus) {
                if (doubles) widen(channel, offset, frames, at);
                else MemorySegment.copy(channel, offset, MEMORY, JAVA_FLOAT_UNALIGNED, at, frames);
                at += stride;
            }
        }
    }

    public final void copyTo(float[][][] buses, int offset, int frames) {
        long at = samples;
        for (float[][] bus : buses) {
            for (float[] channel : bus) {
                if (doubles) narrow(at, channel, offset, frames);
                else MemorySegment.copy(MEMORY, JAVA_FLOAT_UNALIGNED, at, channel, offset, frames);
                at += stride;
            }
        }
    }

    private static void widen(float[] from, int offset, int frames, long to) {
        for (int i = 0; i < frames; i++) NativeMemory.putDouble(to + (long) Double.BYTES * i, from[offset + i]);
    }

    private static void narrow(long from, float[] to, int offset, int frames) {
        for (int i = 0; i < frames; i++)
            to[offset + i] = (float) NativeMemory.getDouble(from + (long) Double.BYTES * i);
    }

    private static long aligned(long value) {
        return (value + CACHE_LINE - 1) & -CACHE_LINE;
    }
}
