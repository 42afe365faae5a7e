package twiddle.vst3.audio;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import twiddle.ffm.NativeMemory;
import twiddle.processor.Bus;
import twiddle.vst3.BusNegotiation;
import twiddle.vst3.abi.Blocks.AudioBusBuffers;
import twiddle.vst3.com.Teardown;

/**
 * The native sample buffers of all buses in one direction. The active channels lie in a row, {@code stride} bytes
 * apart; one more after them stands in for every inactive channel, since plugins read those pointers too.
 */
final class BusBuffers {
    private static final long CACHE_LINE = 64;

    /** The array of AudioBusBuffers. */
    final long descriptions;

    final long samples;
    final long stride;
    final int activeChannels;

    /** Each bus's channels; none for an inactive bus. */
    private final int[] widths;

    private final boolean doubles;

    BusBuffers(List<Bus> buses, int maxFrames, boolean doubles, boolean folded, Teardown teardown) {
        this.doubles = doubles;
        widths = buses.stream()
                .mapToInt(bus -> bus.active() ? bus.channels() : 0)
                .toArray();
        activeChannels = Arrays.stream(widths).sum();
        stride = aligned(bytes(maxFrames));
        samples = aligned(teardown.allocate(stride * (activeChannels + 1) + CACHE_LINE));
        long channels = buses.stream().mapToLong(Bus::channels).sum();
        descriptions = teardown.allocate(AudioBusBuffers.SIZE * widths.length + Long.BYTES * channels);
        describe(buses);
        if (folded) fold(buses);
    }

    long bytes(int frames) {
        return (long) frames * (doubles ? Double.BYTES : Float.BYTES);
    }

    void clearSilenceFlags() {
        for (int bus = 0; bus < widths.length; bus++) {
            NativeMemory.putLong(descriptions + AudioBusBuffers.SIZE * bus + AudioBusBuffers.silenceFlags, 0);
        }
    }

    void silence() {
        NativeMemory.clear(samples, stride * (activeChannels + 1));
    }

    /** Whether a block was made for these buses, and not for those of another activation. */
    boolean fits(float[][][] buses) {
        if (buses.length != widths.length) return false;
        for (int bus = 0; bus < buses.length; bus++) {
            if (buses[bus].length != widths[bus]) return false;
        }
        return true;
    }

    void copyFrom(float[][][] buses, int offset, int frames) {
        long at = samples;
        for (float[][] bus : buses) {
            for (float[] channel : bus) {
                if (doubles) widen(channel, offset, frames, at);
                else MemorySegment.copy(channel, offset, MEMORY, JAVA_FLOAT_UNALIGNED, at, frames);
                at += stride;
            }
        }
    }

    void copyTo(float[][][] buses, int offset, int frames) {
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

    private void describe(List<Bus> buses) {
        long pointer = descriptions + AudioBusBuffers.SIZE * widths.length;
        int next = 0;
        for (int i = 0; i < widths.length; i++) {
            Bus bus = buses.get(i);
            NativeMemory.putInt(descriptions + AudioBusBuffers.SIZE * i + AudioBusBuffers.numChannels, bus.channels());
            NativeMemory.putLong(descriptions + AudioBusBuffers.SIZE * i + AudioBusBuffers.channelBuffers32, pointer);
            for (int channel = 0; channel < bus.channels(); channel++, pointer += Long.BYTES) {
                NativeMemory.putLong(pointer, samples + stride * (bus.active() ? next++ : activeChannels));
            }
        }
    }

    /** Hands the first bus the channels of those up to the last active one. Their pointers follow its own already. */
    private void fold(List<Bus> buses) {
        for (int i = BusNegotiation.lastActive(buses); i > 0; i--) {
            long first = descriptions + AudioBusBuffers.numChannels;
            NativeMemory.putInt(first, NativeMemory.getInt(first) + buses.get(i).channels());
            NativeMemory.putInt(first + AudioBusBuffers.SIZE * i, 0);
        }
    }

    private static long aligned(long value) {
        return (value + CACHE_LINE - 1) & -CACHE_LINE;
    }
}
