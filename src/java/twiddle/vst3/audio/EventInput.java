package twiddle.vst3.audio;

import static twiddle.vst3.abi.Notes.DataEvent.kMidiSysEx;
import static twiddle.vst3.abi.Notes.Event.kDataEvent;
import static twiddle.vst3.abi.Notes.Event.kIsLive;
import static twiddle.vst3.abi.Notes.Event.kNoteExpressionValueEvent;
import static twiddle.vst3.abi.Notes.Event.kNoteOffEvent;
import static twiddle.vst3.abi.Notes.Event.kNoteOnEvent;
import static twiddle.vst3.abi.Notes.Event.kPolyPressureEvent;

import twiddle.ffm.NativeMemory;
import twiddle.hosting.EmittedSysex;
import twiddle.hosting.NoteIds;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.vst3.abi.Notes;
import twiddle.vst3.abi.Notes.DataEvent;
import twiddle.vst3.abi.Notes.NoteExpressionValueEvent;
import twiddle.vst3.abi.Notes.NoteOffEvent;
import twiddle.vst3.abi.Notes.NoteOnEvent;
import twiddle.vst3.abi.Notes.PolyPressureEvent;

/** Writes a block's notes, expressions and SysEx as VST3 events. There is always room for a note-off. Audio thread. */
public final class EventInput {

    final BlockList list;
    final NoteIds voices;
    /** Whether SysEx goes without its F0 and F7. */
    private final boolean bareSysex;

    private int offset;
    private double position;

    /** A plugin with no event input gets a list that stays empty. */
    EventInput(boolean wanted, boolean bareSysex, Teardown teardown) {
        this.bareSysex = bareSysex;
        voices = new NoteIds(wanted ? NoteIds.MAX_NOTES : 0);
        list = BlockList.ofEvents(
                wanted ? NoteIds.MAX_NOTES + 2 * Events.CAPACITY : 0, wanted ? EmittedSysex.MAX_BYTES : 0, teardown);
    }

    /** The frame and the musical position of the events that follow. */
    void at(int frame, double quarterNotes) {
        offset = frame;
        position = quarterNotes;
    }

    /** Gives the note's ID, or {@link NoteIds#NONE} where it cannot be played. */
    int noteOn(Event note) {
        if (!isKey(note) || voices.isFull() || !hasRoom(2)) return NoteIds.NONE;
        int id = voices.start(note.channel, note.number, note.noteId);
        long at = add(kNoteOnEvent, note.live);
        NativeMemory.putShort(at + NoteOnEvent.channel, note.channel);
        NativeMemory.putShort(at + NoteOnEvent.pitch, note.number);
        NativeMemory.putFloat(at + NoteOnEvent.tuning, note.tuning);
        NativeMemory.putFloat(at + NoteOnEvent.velocity, (float) ValueTable.unit(note.value));
        NativeMemory.putInt(at + NoteOnEvent.length, 0);
        NativeMemory.putInt(at + NoteOnEvent.noteId, id);
        return id;
    }

    void noteOff(Event note) {
        int voice = isKey(note) ? voices.find(note.channel, note.number, note.noteId) : NoteIds.NONE;
        if (voice != NoteIds.NONE) end(voice, note.value, note.tuning, note.live);
    }

    void allNotesOff() {
        while (voices.size() > 0) end(0, 0, 0, false);
    }

    void pressure(Event note) {
        if (!isKey(note) || !hasRoom(1)) return;
        int voice = voices.find(note.channel, note.number, note.noteId);
        long at = add(kPolyPressureEvent, note.live);
        NativeMemory.putShort(at + PolyPressureEvent.channel, note.channel);
        NativeMemory.putShort(at + PolyPressureEvent.pitch, note.number);
        NativeMemory.putFloat(at + PolyPressureEvent.pressure, (float) ValueTable.unit(note.value));
        NativeMemory.putInt(at + PolyPressureEvent.noteId, voice == NoteIds.NONE ? note.noteId : voices.id(voice));
    }

    void expression(int noteId, int type, double value, boolean live) {
        if (!hasRoom(1)) return;
        long at = add(kNoteExpressionValueEvent, live);
        NativeMemory.putInt(at + NoteExpressionValueEvent.typeId, type);
        NativeMemory.putInt(at + NoteExpressionValueEvent.noteId, noteId);
        NativeMemory.putDouble(at + NoteExpressionValueEvent.value, ValueTable.unit(value));
    }

    void sysex(Event message) {
        long bytes = hasRoom(1) ? list.keep(message.bytes, message.start, message.number) : 0;
        if (bytes == 0) return;
        long at = add(kDataEvent, message.live);
        int trimmed = bareSysex && message.number >= 2 ? 1 : 0;
        NativeMemory.putInt(at + DataEvent.size, message.number - 2 * trimmed);
        NativeMemory.putInt(at + DataEvent.type, kMidiSysEx);
        NativeMemory.putLong(at + DataEvent.bytes, bytes + trimmed);
    }

    private void end(int voice, double velocity, float tuning, boolean live) {
        long at = add(kNoteOffEvent, live);
        NativeMemory.putShort(at + NoteOffEvent.channel, voices.channel(voice));
        NativeMemory.putShort(at + NoteOffEvent.pitch, voices.pitch(voice));
        NativeMemory.putFloat(at + NoteOffEvent.velocity, (float) ValueTable.unit(velocity));
        NativeMemory.putInt(at + NoteOffEvent.noteId, voices.id(voice));
        NativeMemory.putFloat(at + NoteOffEvent.tuning, tuning);
        voices.end(voice);
    }

    private static boolean isKey(Event note) {
        return (note.channel & ~15) == 0 && (note.number & ~127) == 0;
    }

    private boolean hasRoom(int events) {
        return list.size() + voices.size() + events <= list.capacity;
    }

    /** Gives the address of the new event's union. Its bus stays zero. */
    private long add(int type, boolean live) {
        int index = list.size();
        list.resize(index + 1);
        long event = list.item(index);
        NativeMemory.putInt(event + Notes.Event.sampleOffset, offset);
        NativeMemory.putDouble(event + Notes.Event.ppqPosition, position);
        NativeMemory.putShort(event + Notes.Event.flags, live ? kIsLive : 0);
        NativeMemory.putShort(event + Notes.Event.type, type);
        return event + Notes.Event.noteOn;
    }
}
