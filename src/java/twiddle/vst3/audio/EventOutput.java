package twiddle.vst3.audio;

import static twiddle.vst3.abi.MidiInterfaces.ControllerNumbers.kCtrlPolyPressure;
import static twiddle.vst3.abi.Notes.DataEvent.kMidiSysEx;
import static twiddle.vst3.abi.Notes.Event.kDataEvent;
import static twiddle.vst3.abi.Notes.Event.kLegacyMIDICCOutEvent;
import static twiddle.vst3.abi.Notes.Event.kNoteExpressionValueEvent;
import static twiddle.vst3.abi.Notes.Event.kNoteOffEvent;
import static twiddle.vst3.abi.Notes.Event.kNoteOnEvent;
import static twiddle.vst3.abi.Notes.Event.kPolyPressureEvent;

import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.hosting.EmittedSysex;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.vst3.abi.Notes;
import twiddle.vst3.abi.Notes.DataEvent;
import twiddle.vst3.abi.Notes.LegacyMIDICCOutEvent;
import twiddle.vst3.abi.Notes.NoteExpressionValueEvent;
import twiddle.vst3.abi.Notes.NoteOffEvent;
import twiddle.vst3.abi.Notes.NoteOnEvent;
import twiddle.vst3.abi.Notes.PolyPressureEvent;

/** Reads the events that a plugin wrote during a block, and puts them in order of time. Audio thread. */
public final class EventOutput {
    final BlockList list;
    private final EmittedSysex sysex;
    private final long[] order;

    EventOutput(boolean wanted, Teardown teardown) {
        sysex = new EmittedSysex(wanted);
        order = new long[wanted ? Events.CAPACITY : 0];
        list = BlockList.ofEvents(order.length, wanted ? EmittedSysex.MAX_BYTES : 0, teardown);
    }

    /** Frees the room for SysEx. The engine passes events on once a whole block is made, however it was split. */
    void beginBlock() {
        sysex.clear();
    }

    void drain(Events into, int frames) {
        int count = list.size();
        if (count == 0) return;
        for (int i = 0; i < count; i++) {
            int offset =
                    Math.max(0, Math.min(frames - 1, NativeMemory.getInt(list.item(i) + Notes.Event.sampleOffset)));
            long entry = (long) offset << 32 | i;
            int at = i;
            for (; at > 0 && order[at - 1] > entry; at--) order[at] = order[at - 1];
            order[at] = entry;
        }
        for (int i = 0; i < count; i++) {
            long item = list.item((int) order[i]);
            Event event = read(NativeMemory.getShort(item + Notes.Event.type), item + Notes.Event.noteOn, into);
            if (event != null) event.offset = (int) (order[i] >> 32);
        }
        list.clear();
    }

    private @Nullable Event read(int type, long at, Events into) {
        return switch (type) {
            case kNoteOnEvent -> {
                Event note = note(into, Event.NOTE_ON, at, NoteOnEvent.velocity, NoteOnEvent.noteId);
                note.tuning = NativeMemory.getFloat(at + NoteOnEvent.tuning);
                yield note;
            }
            case kNoteOffEvent -> note(into, Event.NOTE_OFF, at, NoteOffEvent.velocity, NoteOffEvent.noteId);
            case kPolyPressureEvent ->
                note(into, Event.POLY_PRESSURE, at, PolyPressureEvent.pressure, PolyPressureEvent.noteId);
            case kNoteExpressionValueEvent -> expression(at, into);
            case kLegacyMIDICCOutEvent -> control(at, into);
            case kDataEvent -> sysex(at, into);
            default -> null;
        };
    }

    /** The three kinds begin alike, with channel and pitch. */
    private static Event note(Events into, int kind, long at, long value, long noteId) {
        int channel = NativeMemory.getShort(at + NoteOnEvent.channel) & 15;
        int pitch = NativeMemory.getShort(at + NoteOnEvent.pitch) & 127;
        Event note = into.add().set(kind, channel, pitch, ValueTable.unit(NativeMemory.getFloat(at + value)));
        note.noteId = NativeMemory.getInt(at + noteId);
        return note;
    }

    private static Event expression(long at, Events into) {
        Event event = into.add()
                .set(
                        Event.EXPRESSION,
                        0,
                        0,
                        ValueTable.unit(NativeMemory.getDouble(at + NoteExpressionValueEvent.value)));
        event.id = NativeMemory.getInt(at + NoteExpressionValueEvent.typeId);
        event.noteId = NativeMemory.getInt(at + NoteExpressionValueEvent.noteId);
        return event;
    }

    private static @Nullable Event control(long at, Events into) {
        int number = NativeMemory.getByte(at + LegacyMIDICCOutEvent.controlNumber);
        int channel = NativeMemory.getByte(at + LegacyMIDICCOutEvent.channel) & 15;
        int first = NativeMemory.getByte(at + LegacyMIDICCOutEvent.value) & 127;
        int second = NativeMemory.getByte(at + LegacyMIDICCOutEvent.value2) & 127;
        if (number > kCtrlPolyPressure) return null;
        if (number == kCtrlPolyPressure) return into.add().set(Event.POLY_PRESSURE, channel, first, second / 127.0);
        double value = number == Event.BEND ? (second << 7 | first) / 16383.0 : first / 127.0;
        return into.add().set(Event.CONTROL, channel, number, value);
    }

    private @Nullable Event sysex(long at, Events into) {
        int given = NativeMemory.getInt(at + DataEvent.size);
        long bytes = NativeMemory.getLong(at + DataEvent.bytes);
        return NativeMemory.getInt(at + DataEvent.type) == kMidiSysEx ? sysex.add(bytes, given, into) : null;
    }
}
