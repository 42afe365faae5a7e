package twiddle.vst3.audio;

import java.util.List;
import twiddle.ffm.NativeMemory;
import twiddle.hosting.ChannelBuffers;
import twiddle.hosting.Teardown;
import twiddle.processor.Bus;
import twiddle.vst3.BusNegotiation;
import twiddle.vst3.abi.Blocks.AudioBusBuffers;

/** The buffers of all buses in one direction, as VST3 describes them. */
final class BusBuffers extends ChannelBuffers {
    /** The array of AudioBusBuffers. */
    final long descriptions;

    private final int count;

    BusBuffers(List<Bus> buses, int maxFrames, boolean doubles, boolean folded, Teardown teardown) {
        super(buses, maxFrames, doubles, teardown);
        count = buses.size();
        descriptions = teardown.allocate(AudioBusBuffers.SIZE * count);
        for (int i = 0; i < count; i++) {
            NativeMemory.putInt(
                    descriptions + AudioBusBuffers.SIZE * i + AudioBusBuffers.numChannels,
                    buses.get(i).channels());
            NativeMemory.putLong(
                    descriptions + AudioBusBuffers.SIZE * i + AudioBusBuffers.channelBuffers32, channelPointers(i));
        }
        if (folded) fold(buses);
    }

    void clearSilenceFlags() {
        for (int bus = 0; bus < count; bus++)
            NativeMemory.putLong(descriptions + AudioBusBuffers.SIZE * bus + AudioBusBuffers.silenceFlags, 0);
    }

    /** Hands the first bus the channels of those up to the last active one. Their pointers follow its own already. */
    private void fold(List<Bus> buses) {
        for (int i = BusNegotiation.lastActive(buses); i > 0; i--) {
            long first = descriptions + AudioBusBuffers.numChannels;
            NativeMemory.putInt(first, NativeMemory.getInt(first) + buses.get(i).channels());
            NativeMemory.putInt(first + AudioBusBuffers.SIZE * i, 0);
        }
    }
}
