package twiddle.vst3;

import static twiddle.vst3.abi.Controllers.ParameterInfo.kCanAutomate;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsBypass;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsHidden;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsList;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsProgramChange;
import static twiddle.vst3.abi.Controllers.ParameterInfo.kIsReadOnly;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Controllers.ParameterInfo;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.audio.ValueTable;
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

    private ParameterList() {}

    /** Of parameters that share an ID, the first counts. */
    static List<ParamInfo> read(PluginInstance instance) {
        ComPointer<IEditController> controller = instance.controller;
        if (controller == null) return List.of();
        Map<Integer, ParamInfo> all = new LinkedHashMap<>();
        int count = instance.count(controller.call(IEditController.getParameterCount), "parameters");
        try (ScratchMemory scratch = new ScratchMemory()) {
            long info = scratch.bytes(ParameterInfo.SIZE);
            for (int i = 0; i < count; i++) {
                NativeMemory.clear(info, ParameterInfo.SIZE);
                if (controller.ok(IEditController.getParameterInfo, i, info))
                    all.putIfAbsent(NativeMemory.getInt(info + ParameterInfo.id), decode(info));
            }
        }
        return List.copyOf(all.values());
    }

    /** JUCE lists 2,080 parameters that only carry MIDI controllers, and does not flag them as hidden. */
    static List<ParamInfo> hidingStandIns(List<ParamInfo> all, MidiMap map) {
        Set<Integer> mapped = IntStream.range(0, map.size()).mapToObj(map::id).collect(Collectors.toSet());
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
