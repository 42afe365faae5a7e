package twiddle.vst3;

import static twiddle.vst3.abi.Components.BusDirections.kInput;
import static twiddle.vst3.abi.Components.BusDirections.kOutput;
import static twiddle.vst3.abi.Components.BusInfo.kDefaultActive;
import static twiddle.vst3.abi.Components.BusTypes.kMain;
import static twiddle.vst3.abi.Components.MediaTypes.kAudio;
import static twiddle.vst3.abi.Components.MediaTypes.kEvent;
import static twiddle.vst3.abi.Components.Speakers.kSpeakerM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.HostChecks;
import twiddle.processor.Bus;
import twiddle.processor.Setup;
import twiddle.vst3.abi.Components.BusInfo;
import twiddle.vst3.abi.Components.IAudioProcessor;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.module.PluginInstance;

/** Negotiates a plugin's buses. Main thread, and while the plugin is inactive, apart from {@link #describe}. */
public final class BusNegotiation {

    private final PluginInstance instance;

    /** The speaker arrangements that the plugin chose for itself, by direction. */
    private final long[][] preferred;

    /** What each bus was last switched to, by media type, direction and index. */
    private final Map<List<Integer>, Boolean> switched = new HashMap<>();

    BusNegotiation(PluginInstance instance) {
        this.instance = instance;
        preferred = arrangements();
    }

    /** The audio buses in one direction, as they are now or as they would be with these others wanted. */
    List<Bus> describe(int direction, Set<Integer> auxiliary) {
        List<Bus> buses = new ArrayList<>();
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0, count = count(kAudio, direction); i < count; i++) {
                long info = scratch.bytes(BusInfo.SIZE);
                instance.component.call(IComponent.getBusInfo, kAudio, direction, i, info);
                int channels = HostChecks.channels(NativeMemory.getInt(info + BusInfo.channelCount), instance.name);
                // Some instruments call every output a main one.
                boolean main = i == 0 && NativeMemory.getInt(info + BusInfo.busType) == kMain;
                boolean active = main || (i == 0 && direction == kOutput) || auxiliary.contains(i);
                boolean byDefault = (NativeMemory.getInt(info + BusInfo.flags) & kDefaultActive) != 0;
                buses.add(new Bus(NativeMemory.getLabel(info + BusInfo.name), channels, main, byDefault, active));
            }
        }
        return buses;
    }

    /** The index of the last bus that is on, or -1. */
    public static int lastActive(List<Bus> buses) {
        return buses.stream().map(Bus::active).toList().lastIndexOf(true);
    }

    boolean hasEvents(int direction) {
        return count(kEvent, direction) > 0;
    }

    /** Asks for the width, settles for what the plugin offers instead, and turns each bus on or off. */
    void configure(Setup setup) {
        long[][] before = arrangements();
        boolean accepted = propose(wanted(kInput, setup.channels()), wanted(kOutput, setup.channels()));
        long[][] after = arrangements();
        if (!accepted) propose(after[kInput], after[kOutput]);
        if (!Arrays.deepEquals(before, after)) switched.clear(); // a plugin may make its buses anew to change them
        for (int direction : new int[] {kInput, kOutput}) {
            List<Bus> buses = describe(direction, direction == kInput ? setup.auxInputs() : setup.auxOutputs());
            int folded = instance.foldsBuses ? lastActive(buses) : 0;
            for (int i = 0; i < buses.size(); i++)
                turn(kAudio, direction, i, buses.get(i).active() || i < folded);
            for (int i = 0, count = count(kEvent, direction); i < count; i++) turn(kEvent, direction, i, i == 0);
        }
    }

    void check(Setup setup) {
        HostChecks.setup(setup, count(kAudio, kInput), count(kAudio, kOutput), instance.name);
    }

    private void turn(int media, int direction, int index, boolean on) {
        if (Objects.equals(switched.put(List.of(media, direction, index), on), on)) return;
        instance.component.call(IComponent.activateBus, media, direction, index, on ? 1 : 0);
    }

    private long[] wanted(int direction, int channels) {
        long[] speakers = preferred[direction].clone();
        if (channels > 0
                && speakers.length > 0
                && Long.bitCount(speakers[0]) != channels
                && describe(direction, Set.of()).getFirst().main()) {
            // The first speakers are L, R, C, LFE, Ls and Rs; mono has a speaker of its own, and quad skips the middle.
            speakers[0] = switch (channels) {
                case 1 -> kSpeakerM;
                case 4 -> 0b110011;
                case 5 -> 0b110111;
                default -> -1L >>> Math.max(0, Long.SIZE - channels);
            };
        }
        return speakers;
    }

    private boolean propose(long[] inputs, long[] outputs) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            return instance.processor.ok(
                    IAudioProcessor.setBusArrangements,
                    scratch.copy(inputs),
                    inputs.length,
                    scratch.copy(outputs),
                    outputs.length);
        }
    }

    private long[][] arrangements() {
        return new long[][] {arrangements(kInput), arrangements(kOutput)};
    }

    private long[] arrangements(int direction) {
        long[] speakers = new long[count(kAudio, direction)];
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0; i < speakers.length; i++) {
                long out = scratch.bytes(Long.BYTES);
                instance.processor.call(IAudioProcessor.getBusArrangement, direction, i, out);
                speakers[i] = NativeMemory.getLong(out);
            }
        }
        return speakers;
    }

    private int count(int media, int direction) {
        return instance.count(instance.component.call(IComponent.getBusCount, media, direction), "buses");
    }
}
