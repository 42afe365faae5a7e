package twiddle.clap.audio;

import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_IS_LIVE;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_MIDI;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_MIDI2;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_MIDI_SYSEX;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_EXPRESSION;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_VALUE;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getShort;
import static twiddle.ffm.NativeMemory.putDouble;
import static twiddle.ffm.NativeMemory.putInt;
import static twiddle.ffm.NativeMemory.putLong;
import static twiddle.ffm.NativeMemory.putShort;

import twiddle.clap.abi.EventStructs.EventHeader;
import twiddle.clap.abi.EventStructs.EventMidi;
import twiddle.clap.abi.EventStructs.EventMidi2;
import twiddle.clap.abi.EventStructs.EventMidiSysex;
import twiddle.clap.abi.EventStructs.EventNote;
import twiddle.clap.abi.EventStructs.EventNoteExpression;
import twiddle.clap.abi.EventStructs.EventParamValue;
import twiddle.hosting.EmittedSysex;
import twiddle.hosting.NoteIds;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Event;
import twiddle.processor.Events;

/** Writes CLAP's events into a plugin's input list, in order of time. There is always room for a note-off. Audio thread. */
final class EventWriter {
    static final int ANY = -1;
    private static final int OTHER_EVENTS = 3 * Events.CAPACITY;

    final EventList list;
    private final ParameterTable table;
    private final int capacity;

    /** Where each parameter's last value stands in the list, if it is still there. */
    private final int[] slots;

    private int firstValues;
    private int time;
    private boolean live;

    EventWriter(ParameterTable table, boolean takesNotes, Teardown teardown) {
        this.table = table;
        slots = new int[table.values.size()];
        capacity = Events.CAPACITY + (takesNotes ? NoteIds.MAX_NOTES + OTHER_EVENTS : 0);
        // The first value of each parameter needs no room to be asked for.
        list = new EventList(true, capacity + slots.length, takesNotes ? EmittedSysex.MAX_BYTES : 0, teardown);
    }

    /** For the events that follow. CLAP allows none to come before an earlier one. */
    void at(int frame, boolean isLive) {
        if (frame > time) time = frame;
        live = isLive;
    }

    void clear() {
        list.clear();
        firstValues = 0;
        time = 0;
        live = false;
    }

    boolean hasRoom(int events) {
        return list.size() - firstValues + events <= capacity;
    }

    /** Of one parameter's values for a frame, the last wins. So it does when the list is full. */
    void value(int place, double normalized, int reserved) {
        ParameterTable.Range range = table.at(place);
        table.mayBeEchoed[place] = true;
        long last = list.slot(slots[place]);
        boolean listed = slots[place] < list.size()
                && getShort(last + EventHeader.type) == CLAP_EVENT_PARAM_VALUE
                && getInt(last + EventParamValue.param_id) == range.id()
                && getShort(last + EventParamValue.key) == (char) ANY;
        if (listed && (getInt(last + EventHeader.time) == time || !hasRoom(1 + reserved))) {
            putDouble(last + EventParamValue.value, range.plain(normalized));
        } else {
            if (!listed) firstValues++;
            slots[place] = list.size();
            parameter(CLAP_EVENT_PARAM_VALUE, range, ANY, ANY, ANY, range.plain(normalized));
        }
    }

    /** A value or a modulation, which are laid out alike. */
    void parameter(int type, ParameterTable.Range range, int noteId, int channel, int key, double plain) {
        long at = add(type, EventParamValue.SIZE);
        putInt(at + EventParamValue.param_id, range.id());
        putLong(at + EventParamValue.cookie, range.cookie());
        address(at + EventParamValue.note_id, noteId, channel, key);
        putDouble(at + EventParamValue.value, plain);
    }

    void note(int type, int noteId, int channel, int key, double velocity) {
        long at = add(type, EventNote.SIZE);
        address(at + EventNote.note_id, noteId, channel, key);
        putDouble(at + EventNote.velocity, ValueTable.unit(velocity));
    }

    void expression(int type, int noteId, int channel, int key, double plain) {
        long at = add(CLAP_EVENT_NOTE_EXPRESSION, EventNoteExpression.SIZE);
        putInt(at + EventNoteExpression.expression_id, type);
        address(at + EventNoteExpression.note_id, noteId, channel, key);
        putDouble(at + EventNoteExpression.value, plain);
    }

    /** As {@link MidiMessages} packs it. */
    void midi(int message) {
        long at = add(CLAP_EVENT_MIDI, EventMidi.SIZE);
        putShort(at + EventMidi.port_index, 0);
        putInt(at + EventMidi.data, Integer.reverseBytes(message << 8));
    }

    /** A Universal MIDI Packet of one or two words. */
    void midi2(int first, int second) {
        long at = add(CLAP_EVENT_MIDI2, EventMidi2.SIZE);
        putShort(at + EventMidi2.port_index, 0);
        putInt(at + EventMidi2.data, first);
        putInt(at + EventMidi2.data + Integer.BYTES, second);
        putLong(at + EventMidi2.data + Long.BYTES, 0);
    }

    void sysex(Event message) {
        long bytes = list.keep(message.bytes, message.start, message.number);
        if (bytes == 0) return;
        long at = add(CLAP_EVENT_MIDI_SYSEX, EventMidiSysex.SIZE);
        putShort(at + EventMidiSysex.port_index, 0);
        putLong(at + EventMidiSysex.buffer, bytes);
        putInt(at + EventMidiSysex.size, message.number);
    }

    /** Every event that can be for a note names it by the same four fields. */
    private static void address(long at, int noteId, int channel, int key) {
        long base = at - EventNote.note_id;
        putInt(at, noteId);
        putShort(base + EventNote.port_index, noteId == ANY && channel == ANY ? ANY : 0);
        putShort(base + EventNote.channel, channel);
        putShort(base + EventNote.key, key);
    }

    private long add(int type, long size) {
        long at = list.add();
        putInt(at + EventHeader.size, (int) size);
        putInt(at + EventHeader.time, time);
        putShort(at + EventHeader.type, type);
        putInt(at + EventHeader.flags, live ? CLAP_EVENT_IS_LIVE : 0);
        return at;
    }
}
