package twiddle.vst3;

import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kInvalidTypeID;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUITypeCount;
import static twiddle.vst3.abi.Components.BusDirections.kInput;
import static twiddle.vst3.abi.Components.MediaTypes.kEvent;
import static twiddle.vst3.abi.MidiInterfaces.ControllerNumbers.kCountCtrlNumber;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.param.ParamInfo;
import twiddle.processor.Event;
import twiddle.vst3.abi.Articulations.INoteExpressionPhysicalUIMapping;
import twiddle.vst3.abi.Articulations.PhysicalUIMap;
import twiddle.vst3.abi.Articulations.PhysicalUIMapList;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Controllers.IUnitInfo;
import twiddle.vst3.abi.MidiInterfaces.IMidiMapping;
import twiddle.vst3.abi.MidiInterfaces.IMidiMapping2;
import twiddle.vst3.abi.MidiInterfaces.Midi1ControllerParamIDAssignment;
import twiddle.vst3.abi.MidiInterfaces.Midi1ControllerParamIDAssignmentList;
import twiddle.vst3.abi.MidiInterfaces.Midi2ControllerParamIDAssignment;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.module.PluginInstance;

/** Asks a controller for its MIDI assignments, on the first event bus. Main thread. */
public final class MidiAssignments {
    /** In the first byte of a MIDI 2.0 controller, above its bank. */
    public static final int REGISTERED = 0x80;

    private final PluginInstance instance;
    private final ScratchMemory scratch;
    private final Map<Integer, Integer> parameters = new HashMap<>();
    private final int[] programSteps = new int[MidiMap.CHANNELS];
    private final int[] expressions = {kInvalidTypeID, kInvalidTypeID, kInvalidTypeID};

    private MidiAssignments(PluginInstance instance, ScratchMemory scratch) {
        this.instance = instance;
        this.scratch = scratch;
    }

    static MidiMap read(PluginInstance instance, List<ParamInfo> all) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            MidiAssignments found = new MidiAssignments(instance, scratch);
            if (instance.component.call(IComponent.getBusCount, kEvent, kInput) > 0) {
                found.readControllers();
                found.readPrograms(all.stream()
                        .filter(p -> p.is(ParamInfo.Flag.PROGRAM_CHANGE))
                        .toList());
                found.readGestures();
            }
            return new MidiMap(found.parameters, found.programSteps, found.expressions);
        }
    }

    private void readControllers() {
        ComPointer<IMidiMapping2> newer = instance.extension(IMidiMapping2.class);
        if (newer != null) {
            readMidi1(newer);
            readMidi2(newer);
            return;
        }
        ComPointer<IMidiMapping> mapping = instance.extension(IMidiMapping.class);
        long id = scratch.bytes(Integer.BYTES);
        for (int channel = 0; mapping != null && channel < MidiMap.CHANNELS; channel++) {
            // Program change, the next number, would be read from beyond the end of JUCE's table.
            for (int number = 0; number < kCountCtrlNumber; number++) {
                NativeMemory.putInt(id, -1);
                if (mapping.ok(IMidiMapping.getMidiControllerAssignment, 0, channel, number, id)
                        && NativeMemory.getInt(id) != -1) {
                    parameters.put(MidiMap.key(Event.CONTROL, channel, 0, number), NativeMemory.getInt(id));
                }
            }
        }
    }

    private void readMidi1(ComPointer<IMidiMapping2> mapping) {
        long size = Midi1ControllerParamIDAssignment.SIZE;
        for (long at : entries(
                mapping,
                IMidiMapping2.getNumMidi1ControllerAssignments,
                IMidiMapping2.getMidi1ControllerAssignments,
                size)) {
            if (NativeMemory.getInt(at + Midi1ControllerParamIDAssignment.busIndex) != 0) continue;
            int channel = NativeMemory.getByte(at + Midi1ControllerParamIDAssignment.channel);
            int number = NativeMemory.getShort(at + Midi1ControllerParamIDAssignment.controller);
            parameters.put(
                    MidiMap.key(Event.CONTROL, channel, 0, number),
                    NativeMemory.getInt(at + Midi1ControllerParamIDAssignment.pId));
        }
    }

    private void readMidi2(ComPointer<IMidiMapping2> mapping) {
        long size = Midi2ControllerParamIDAssignment.SIZE;
        for (long at : entries(
                mapping,
                IMidiMapping2.getNumMidi2ControllerAssignments,
                IMidiMapping2.getMidi2ControllerAssignments,
                size)) {
            if (NativeMemory.getInt(at + Midi2ControllerParamIDAssignment.busIndex) != 0) continue;
            int channel = NativeMemory.getByte(at + Midi2ControllerParamIDAssignment.channel);
            int bank = NativeMemory.getByte(at + Midi2ControllerParamIDAssignment.controller);
            int number = NativeMemory.getByte(at + Midi2ControllerParamIDAssignment.controller + 1) & 127;
            int kind = (bank & REGISTERED) != 0 ? Event.REGISTERED_CONTROL : Event.ASSIGNABLE_CONTROL;
            parameters.put(
                    MidiMap.key(kind, channel, bank, number),
                    NativeMemory.getInt(at + Midi2ControllerParamIDAssignment.pId));
        }
    }

    /** The addresses of the assignments. The lists for MIDI 1.0 and 2.0 have the same head. */
    private long[] entries(ComPointer<IMidiMapping2> mapping, IMidiMapping2 getCount, IMidiMapping2 fill, long size) {
        int count = instance.count(mapping.call(getCount, kInput), "MIDI assignments");
        long list = scratch.bytes(Midi1ControllerParamIDAssignmentList.SIZE);
        long items = scratch.bytes(size * count);
        NativeMemory.putInt(list + Midi1ControllerParamIDAssignmentList.count, count);
        NativeMemory.putLong(list + Midi1ControllerParamIDAssignmentList.map, items);
        boolean filled = count > 0 && mapping.ok(fill, kInput, list);
        return IntStream.range(0, filled ? count : 0)
                .mapToLong(i -> items + size * i)
                .toArray();
    }

    /** A program change goes to the unit that plays its channel, or else to the first unit that has programs. */
    private void readPrograms(List<ParamInfo> programs) {
        if (programs.isEmpty()) return;
        ComPointer<IUnitInfo> units = instance.extension(IUnitInfo.class);
        long unit = scratch.bytes(Integer.BYTES);
        for (int channel = 0; channel < MidiMap.CHANNELS; channel++) {
            boolean known = units != null
                    && programs.size() > 1
                    && units.ok(IUnitInfo.getUnitByBus, kEvent, kInput, 0, channel, unit);
            ParamInfo program = programs.stream()
                    .filter(p -> known && p.unitId() == NativeMemory.getInt(unit))
                    .findFirst()
                    .orElse(programs.getFirst());
            if (parameters.putIfAbsent(MidiMap.key(Event.CONTROL, channel, 0, Event.PROGRAM), program.id()) == null) {
                programSteps[channel] = program.steps();
            }
        }
    }

    private void readGestures() {
        ComPointer<INoteExpressionPhysicalUIMapping> mapping =
                instance.extension(INoteExpressionPhysicalUIMapping.class);
        if (mapping == null) return;
        long list = scratch.bytes(PhysicalUIMapList.SIZE);
        long items = scratch.bytes(PhysicalUIMap.SIZE * kPUITypeCount);
        NativeMemory.putInt(list + PhysicalUIMapList.count, kPUITypeCount);
        NativeMemory.putLong(list + PhysicalUIMapList.map, items);
        for (int i = 0; i < kPUITypeCount; i++) {
            NativeMemory.putInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.physicalUITypeID, i);
            NativeMemory.putInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.noteExpressionTypeID, kInvalidTypeID);
        }
        if (!mapping.ok(INoteExpressionPhysicalUIMapping.getPhysicalUIMapping, 0, 0, list)) return;
        for (int i = 0; i < kPUITypeCount; i++) {
            expressions[i] = NativeMemory.getInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.noteExpressionTypeID);
        }
    }
}
