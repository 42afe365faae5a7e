package twiddle.vst3;

import static twiddle.vst3.abi.Controllers.ParameterInfo.kCanAutomate;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsBypass;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsHidden;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsList;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsProgramChange;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsReadOnly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.ValueTable;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Controllers.ParameterInfo;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.module.PluginInstance;

/** Reads a controller's list of parameters. Main thread. */
final class ParameterList {
    /** Fewer than one for each channel, and they are real parameters that happen to have a controller. */
    private static final int FEWEST_STAND_INS = MidiMap.CHANNELS;

    private static final Map<Flag, Integer> FLAGS = Map.of(
            Flag.AUTOMATABLE,
            kCanAutomate,
            Flag.READ_ONLY,
            kIsReadOnly,
            Flag.LIST,
            kIsList,
            Flag.HIDDEN,
            kIsHidden,
            Flag.PROGRAM_CHANGE,
            kIsProgramChange,
            Flag.BYPASS,
            kIsBypass);

    /** By plugin. A loop of renders makes thousands of instances that give the same answers, which are decoded once. */
    private static final Map<String, Reading> lastReadings = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // never compared as a whole
    private record Entry(byte[] bytes, ParamInfo decoded) {}

    private static final class Reading {
        static final Reading NONE = new Reading(List.of());

        final List<Entry> entries;
        final List<ParamInfo> listed;
        int[] mapped = {};

        @Nullable
        Parameters shown;

        Reading(List<Entry> entries) {
            this.entries = entries;
            Map<Integer, ParamInfo> byId = new LinkedHashMap<>();
            entries.forEach(entry -> byId.putIfAbsent(entry.decoded.id(), entry.decoded));
            listed = List.copyOf(byId.values());
        }
    }

    private ParameterList() {}

    /** Of parameters that share an ID, the first counts. */
    static List<ParamInfo> read(PluginInstance instance) {
        ComPointer<IEditController> controller = instance.controller;
        if (controller == null) return List.of();
        int count = instance.count(controller.call(IEditController.getParameterCount), "parameters");
        Reading last = lastReadings.getOrDefault(instance.name, Reading.NONE);
        List<Entry> entries = new ArrayList<>(count);
        byte[] bytes = new byte[(int) ParameterInfo.SIZE];
        byte[] zeros = bytes.clone();
        boolean same = true;
        try (ScratchMemory scratch = new ScratchMemory()) {
            long info = scratch.bytes(ParameterInfo.SIZE);
            for (int i = 0; i < count; i++) {
                NativeMemory.putBytes(info, zeros);
                if (!controller.ok(IEditController.getParameterInfo, i, info)) continue;
                NativeMemory.getBytes(info, bytes);
                Entry known = entries.size() < last.entries.size() ? last.entries.get(entries.size()) : null;
                if (known == null || !Arrays.equals(known.bytes, bytes)) {
                    known = new Entry(bytes.clone(), decode(info));
                    same = false;
                }
                entries.add(known);
            }
        }
        if (same && entries.size() == last.entries.size()) return last.listed;
        Reading reading = new Reading(entries);
        lastReadings.put(instance.name, reading);
        return reading.listed;
    }

    /** A list that {@link #read} gave, as users see it. */
    static Parameters shown(PluginInstance instance, List<ParamInfo> listed, MidiMap map) {
        Reading last = lastReadings.getOrDefault(instance.name, Reading.NONE);
        if (!last.listed.equals(listed)) return new Parameters(hidingStandIns(listed, map));
        int[] mapped = map.ids();
        if (last.shown == null || !Arrays.equals(mapped, last.mapped)) {
            last.shown = new Parameters(hidingStandIns(listed, map));
            last.mapped = mapped;
        }
        return last.shown;
    }

    /** JUCE lists 2,080 parameters that only carry MIDI controllers, and does not flag them as hidden. */
    private static List<ParamInfo> hidingStandIns(List<ParamInfo> all, MidiMap map) {
        Set<Integer> mapped = IntStream.of(map.ids()).boxed().collect(Collectors.toSet());
        Predicate<ParamInfo> standIn = p -> mapped.contains(p.id())
                && !p.is(Flag.PROGRAM_CHANGE)
                && (!p.is(Flag.AUTOMATABLE) || p.title().startsWith("MIDI CC"));
        if (all.stream().filter(standIn).count() < FEWEST_STAND_INS) return all;
        return all.stream().map(p -> standIn.test(p) ? hidden(p) : p).toList();
    }

    private static ParamInfo hidden(ParamInfo p) {
        Set<Flag> flags = EnumSet.of(Flag.HIDDEN);
        flags.addAll(p.flags());
        return new ParamInfo(p.id(), p.title(), p.units(), p.steps(), p.defaultNormalized(), p.unitId(), flags);
    }

    private static ParamInfo decode(long info) {
        int bits = NativeMemory.getInt(info + ParameterInfo.flags);
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        FLAGS.forEach((flag, bit) -> {
            if ((bits & bit) != 0) flags.add(flag);
        });
        return new ParamInfo(
                NativeMemory.getInt(info + ParameterInfo.id),
                NativeMemory.getLabel(info + ParameterInfo.title),
                NativeMemory.getLabel(info + ParameterInfo.units),
                Math.max(0, NativeMemory.getInt(info + ParameterInfo.stepCount)),
                ValueTable.unit(NativeMemory.getDouble(info + ParameterInfo.defaultNormalizedValue)),
                NativeMemory.getInt(info + ParameterInfo.unitId),
                flags);
    }
}
