package twiddle.vst3;

import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kInvalidTypeID;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUITypeCount;
import static twiddle.vst3.abi.Components.BusDirections.kInput;
import static twiddle.vst3.abi.Components.MediaTypes.kEvent;
import static twiddle.vst3.abi.Midi.ControllerNumbers.kCountCtrlNumber;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import twiddle.param.ParamInfo;
import twiddle.processor.Event;
import twiddle.vst3.abi.Articulations.INoteExpressionPhysicalUIMapping;
import twiddle.vst3.abi.Articulations.PhysicalUIMap;
import twiddle.vst3.abi.Articulations.PhysicalUIMapList;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Controllers.IUnitInfo;
import twiddle.vst3.abi.Midi.IMidiMapping;
import twiddle.vst3.abi.Midi.IMidiMapping2;
import twiddle.vst3.abi.Midi.Midi1ControllerParamIDAssignment;
import twiddle.vst3.abi.Midi.Midi1ControllerParamIDAssignmentList;
import twiddle.vst3.abi.Midi.Midi2ControllerParamIDAssignment;

/** Asks a controller for its MIDI assignments, on the first event bus. Main thread. */
final class MidiAssignments {
    /** In the first byte of a MIDI 2.0 controller, above its bank. */
    static final int REGISTERED = 0x80;

    private final Instance instance;
    private final Scratch scratch;
    private final Map<Integer, Integer> parameters = new HashMap<>();
    private final int[] programSteps = new int[MidiMap.CHANNELS];
    private final int[] expressions = {kInvalidTypeID, kInvalidTypeID, kInvalidTypeID};

    private MidiAssignments(Instance instance, Scratch scratch) {
        this.instance = instance;
        this.scratch = scratch;
    }

    static MidiMap read(Instance instance, List<ParamInfo> all) {
        try (Scratch scratch = new Scratch()) {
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
        Com<IMidiMapping2> newer = instance.extension(IMidiMapping2.class);
        if (newer != null) {
            readMidi1(newer);
            readMidi2(newer);
            return;
        }
        Com<IMidiMapping> mapping = instance.extension(IMidiMapping.class);
        long id = scratch.bytes(Integer.BYTES);
        for (int channel = 0; mapping != null && channel < MidiMap.CHANNELS; channel++) {
            // Program change, the next number, would be read from beyond the end of JUCE's table.
            for (int number = 0; number < kCountCtrlNumber; number++) {
                Mem.putInt(id, -1);
                if (mapping.ok(IMidiMapping.getMidiControllerAssignment, 0, channel, number, id)
                        && Mem.getInt(id) != -1) {
                    parameters.put(MidiMap.key(Event.CONTROL, channel, 0, number), Mem.getInt(id));
                }
            }
        }
    }

    private void readMidi1(Com<IMidiMapping2> mapping) {
        long size = Midi1ControllerParamIDAssignment.SIZE;
        for (long at : entries(
                mapping,
                IMidiMapping2.getNumMidi1ControllerAssignments,
                IMidiMapping2.getMidi1ControllerAssignments,
                size)) {
            if (Mem.getInt(at + Midi1ControllerParamIDAssignment.busIndex) != 0) continue;
            int channel = Mem.getByte(at + Midi1ControllerParamIDAssignment.channel);
            int number = Mem.getShort(at + Midi1ControllerParamIDAssignment.controller);
            parameters.put(
                    MidiMap.key(Event.CONTROL, channel, 0, number),
                    Mem.getInt(at + Midi1ControllerParamIDAssignment.pId));
        }
    }

    private void readMidi2(Com<IMidiMapping2> mapping) {
        long size = Midi2ControllerParamIDAssignment.SIZE;
        for (long at : entries(
                mapping,
                IMidiMapping2.getNumMidi2ControllerAssignments,
                IMidiMapping2.getMidi2ControllerAssignments,
                size)) {
            if (Mem.getInt(at + Midi2ControllerParamIDAssignment.busIndex) != 0) continue;
            int channel = Mem.getByte(at + Midi2ControllerParamIDAssignment.channel);
            int bank = Mem.getByte(at + Midi2ControllerParamIDAssignment.controller);
            int number = Mem.getByte(at + Midi2ControllerParamIDAssignment.controller + 1) & 127;
            int kind = (bank & REGISTERED) != 0 ? Event.REGISTERED_CONTROL : Event.ASSIGNABLE_CONTROL;
            parameters.put(
                    MidiMap.key(kind, channel, bank, number), Mem.getInt(at + Midi2ControllerParamIDAssignment.pId));
        }
    }

    /** The addresses of the assignments. The lists for MIDI 1.0 and 2.0 have the same head. */
    private long[] entries(Com<IMidiMapping2> mapping, IMidiMapping2 getCount, IMidiMapping2 fill, long size) {
        int count = instance.count(mapping.call(getCount, kInput), "MIDI assignments");
        long list = scratch.bytes(Midi1ControllerParamIDAssignmentList.SIZE);
        long items = scratch.bytes(size * count);
        Mem.putInt(list + Midi1ControllerParamIDAssignmentList.count, count);
        Mem.putLong(list + Midi1ControllerParamIDAssignmentList.map, items);
        boolean filled = count > 0 && mapping.ok(fill, kInput, list);
        return IntStream.range(0, filled ? count : 0)
                .mapToLong(i -> items + size * i)
                .toArray();
    }

    /** A program change goes to the unit that plays its channel, or else to the first unit that has programs. */
    private void readPrograms(List<ParamInfo> programs) {
        if (programs.isEmpty()) return;
        Com<IUnitInfo> units = instance.extension(IUnitInfo.class);
        long unit = scratch.bytes(Integer.BYTES);
        for (int channel = 0; channel < MidiMap.CHANNELS; channel++) {
            boolean known = units != null
                    && programs.size() > 1
                    && units.ok(IUnitInfo.getUnitByBus, kEvent, kInput, 0, channel, unit);
            ParamInfo program = programs.stream()
                    .filter(p -> known && p.unitId() == Mem.getInt(unit))
                    .findFirst()
                    .orElse(programs.getFirst());
            if (parameters.putIfAbsent(MidiMap.key(Event.CONTROL, channel, 0, Event.PROGRAM), program.id()) == null) {
                programSteps[channel] = program.steps();
            }
        }
    }

    private void readGestures() {
        Com<INoteExpressionPhysicalUIMapping> mapping = instance.extension(INoteExpressionPhysicalUIMapping.class);
        if (mapping == null) return;
        long list = scratch.bytes(PhysicalUIMapList.SIZE);
        long items = scratch.bytes(PhysicalUIMap.SIZE * kPUITypeCount);
        Mem.putInt(list + PhysicalUIMapList.count, kPUITypeCount);
        Mem.putLong(list + PhysicalUIMapList.map, items);
        for (int i = 0; i < kPUITypeCount; i++) {
            Mem.putInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.physicalUITypeID, i);
            Mem.putInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.noteExpressionTypeID, kInvalidTypeID);
        }
        if (!mapping.ok(INoteExpressionPhysicalUIMapping.getPhysicalUIMapping, 0, 0, list)) return;
        for (int i = 0; i < kPUITypeCount; i++) {
            expressions[i] = Mem.getInt(items + PhysicalUIMap.SIZE * i + PhysicalUIMap.noteExpressionTypeID);
        }
    }
}
