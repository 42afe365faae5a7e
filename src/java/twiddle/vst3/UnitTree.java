package twiddle.vst3;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.param.ParamInfo;
import twiddle.processor.Changes;
import twiddle.processor.Units;
import twiddle.vst3.abi.Controllers.IUnitInfo;
import twiddle.vst3.abi.Controllers.ProgramListInfo;
import twiddle.vst3.abi.Controllers.UnitInfo;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.PluginTexts;
import twiddle.vst3.module.PluginInstance;

/** A plugin's units and their programs, asked for afresh each time. */
record UnitTree(Vst3Plugin plugin) implements Units {
    private static final int ROOT = 0;
    private static final int NO_PARENT = -1;

    static @Nullable Units of(Vst3Plugin plugin, PluginInstance instance) {
        UnitTree tree = new UnitTree(plugin);
        ComPointer<IUnitInfo> units = instance.extension(IUnitInfo.class);
        return (units != null && units.call(IUnitInfo.getUnitCount) > 0)
                        || tree.selector(ROOT).isPresent()
                ? tree
                : null;
    }

    @Override
    public List<Unit> units() {
        return plugin.call(hosted -> {
            ComPointer<IUnitInfo> info = hosted.instance.extension(IUnitInfo.class);
            List<Unit> units = info == null ? new ArrayList<>() : read(hosted.instance, info);
            // The root may go unlisted; DPF has no units at all, only the parameter that chooses a program.
            if (units.stream().noneMatch(unit -> unit.id() == ROOT)
                    && selector(ROOT).isPresent()) {
                units.addFirst(new Unit(ROOT, NO_PARENT, "Root", shownPrograms(ROOT)));
            }
            return List.copyOf(units);
        });
    }

    @Override
    public void select(int unitId, int program) {
        if (program == 0 && hasFixedProgram(unitId)) return;
        String name = plugin.info().name();
        ParamInfo selector = selector(unitId)
                .orElseThrow(
                        () -> new TwiddleException(name + " has no programs to choose from in unit " + unitId + "."));
        if (program < 0 || program > selector.steps()) {
            throw new TwiddleException(name + " has no program " + program + " in unit " + unitId
                    + ": they run from 0 to " + selector.steps() + ".");
        }
        double position = position(selector, program);
        plugin.run(hosted -> {
            // JUCE ignores a choice of the current program, which would leave the changes made to it since.
            if (Math.round(hosted.controls.ask(selector.id()) * selector.steps()) == program) {
                hosted.controls.tell(selector.id(), position(selector, program == 0 ? selector.steps() : 0));
            }
            hosted.set(Changes.of(Map.of(selector.id(), position)));
        });
    }

    @Override
    public OptionalInt selected(int unitId) {
        return hasFixedProgram(unitId) ? OptionalInt.of(0) : chosenProgram(unitId);
    }

    /** By the unit's parameter, if it has one. */
    OptionalInt chosenProgram(int unitId) {
        return selector(unitId).stream()
                .mapToInt(selector -> (int) Math.round(plugin.value(selector.id()) * selector.steps()))
                .findFirst();
    }

    /** JUCE lists the one program of a plugin that has no others, with no parameter to choose it by. */
    private boolean hasFixedProgram(int unitId) {
        return selector(unitId).isEmpty()
                && units().stream()
                        .anyMatch(unit -> unit.id() == unitId && unit.programs().size() == 1);
    }

    private List<Unit> read(PluginInstance instance, ComPointer<IUnitInfo> info) {
        List<Unit> units = new ArrayList<>();
        try (ScratchMemory scratch = new ScratchMemory()) {
            Map<Integer, List<String>> lists = programLists(instance, info, scratch);
            for (int i = 0, count = instance.count(info.call(IUnitInfo.getUnitCount), "units"); i < count; i++) {
                long unit = scratch.bytes(UnitInfo.SIZE);
                if (!info.ok(IUnitInfo.getUnitInfo, i, unit)) continue;
                int id = NativeMemory.getInt(unit + UnitInfo.id);
                List<String> programs = lists.get(NativeMemory.getInt(unit + UnitInfo.programListId));
                units.add(new Unit(
                        id,
                        NativeMemory.getInt(unit + UnitInfo.parentUnitId),
                        NativeMemory.getLabel(unit + UnitInfo.name),
                        programs == null ? shownPrograms(id) : programs));
            }
        }
        return units;
    }

    private static Map<Integer, List<String>> programLists(
            PluginInstance instance, ComPointer<IUnitInfo> info, ScratchMemory scratch) {
        Map<Integer, List<String>> lists = new HashMap<>();
        for (int i = 0, count = instance.count(info.call(IUnitInfo.getProgramListCount), "program lists");
                i < count;
                i++) {
            long list = scratch.bytes(ProgramListInfo.SIZE);
            if (!info.ok(IUnitInfo.getProgramListInfo, i, list)) continue;
            int id = NativeMemory.getInt(list + ProgramListInfo.id);
            lists.put(
                    id,
                    IntStream.range(
                                    0,
                                    instance.count(
                                            NativeMemory.getInt(list + ProgramListInfo.programCount), "programs"))
                            .mapToObj(program ->
                                    PluginTexts.written(out -> info.call(IUnitInfo.getProgramName, id, program, out)))
                            .toList());
        }
        return lists;
    }

    /** The programs of a unit that has no list, as its parameter shows them. */
    private List<String> shownPrograms(int unitId) {
        return selector(unitId)
                .map(p -> IntStream.rangeClosed(
                                0,
                                CheckedCounts.checked(
                                        p.steps(), "programs", plugin.info().name()))
                        .mapToObj(program -> plugin.conversions().text(p.id(), position(p, program)))
                        .toList())
                .orElse(List.of());
    }

    private Optional<ParamInfo> selector(int unitId) {
        return plugin.parameters().all().stream()
                .filter(p -> p.is(ParamInfo.Flag.PROGRAM_CHANGE) && p.unitId() == unitId)
                .findFirst();
    }

    private static double position(ParamInfo selector, int program) {
        return (double) program / Math.max(1, selector.steps());
    }
}
