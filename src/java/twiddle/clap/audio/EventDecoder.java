package twiddle.clap.audio;

import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_MIDI;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_MIDI_SYSEX;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_CHOKE;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_EXPRESSION;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_OFF;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_ON;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_GESTURE_BEGIN;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_GESTURE_END;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_VALUE;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_PRESSURE;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_AUTOMATABLE_PER_NOTE_ID;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_READONLY;
import static twiddle.ffm.NativeMemory.getByte;
import static twiddle.ffm.NativeMemory.getDouble;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.getShort;

import org.jspecify.annotations.Nullable;
import twiddle.clap.abi.EventStructs.EventHeader;
import twiddle.clap.abi.EventStructs.EventMidi;
import twiddle.clap.abi.EventStructs.EventMidiSysex;
import twiddle.clap.abi.EventStructs.EventNote;
import twiddle.clap.abi.EventStructs.EventNoteExpression;
import twiddle.clap.abi.EventStructs.EventParamGesture;
import twiddle.clap.abi.EventStructs.EventParamValue;
import twiddle.hosting.EmittedSysex;
import twiddle.hosting.IntIndex;
import twiddle.hosting.NoteIds;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;
import twiddle.processor.PluginState;

/** Reads the events that a plugin wrote during a block or a flush. For whichever thread may call the plugin. */
final class EventDecoder {
    final EventList list;
    private final ParameterTable table;
    private final PluginEdits edits;
    private final EmittedSysex sysex;

    /** The notes that the plugin has begun, which it may end by ID alone, or all at once. */
    private final NoteIds sounding;

    EventDecoder(ClapExchange exchange, boolean sendsNotes, Teardown teardown) {
        table = exchange.table;
        edits = exchange.edits;
        sysex = new EmittedSysex(sendsNotes);
        sounding = new NoteIds(sendsNotes ? NoteIds.MAX_NOTES : 0);
        list = new EventList(
                false, table.values.size() + Events.CAPACITY, sendsNotes ? EmittedSysex.MAX_BYTES : 0, teardown);
    }

    /** Frees the room for SysEx. The engine passes events on once a whole block is made, however it was split. */
    void beginBlock() {
        sysex.clear();
    }

    /** With no list to put them in, notes and MIDI go nowhere. */
    void drain(@Nullable Events into, int frames) {
        int count = list.size();
        if (count == 0) return;
        for (int i = 0, offset = 0; i < count; i++) {
            long at = list.slot(i);
            int type = getShort(at + EventHeader.type);
            if (type == CLAP_EVENT_PARAM_VALUE) value(at);
            else if (type == CLAP_EVENT_PARAM_GESTURE_BEGIN)
                edits.add(getInt(at + EventParamGesture.param_id), PluginEdits.BEGIN);
            else if (type == CLAP_EVENT_PARAM_GESTURE_END)
                edits.add(getInt(at + EventParamGesture.param_id), PluginEdits.END);
            if (into == null) continue;
            int first = into.size();
            read(type, at, into);
            offset = Math.max(offset, Math.min(frames - 1, getInt(at + EventHeader.time)));
            for (int added = first; added < into.size(); added++) into.get(added).offset = offset;
        }
        list.clear();
    }

    /** A meter's value is no edit, and nor is the echo of one that the plugin was given. A click on a button that is on already is one. */
    private void value(long at) {
        int place = table.values.find(getInt(at + EventParamValue.param_id));
        if (place == IntIndex.ABSENT) return;
        ParameterTable.Range range = table.at(place);
        double normalized = range.normalized(getDouble(at + EventParamValue.value));
        // DPF and JUCE leave zeros where a value for all notes should have -1.
        if ((range.flags() & CLAP_PARAM_IS_AUTOMATABLE_PER_NOTE_ID) != 0 && getInt(at + EventParamValue.note_id) > 0)
            return;
        boolean meter = (range.flags() & CLAP_PARAM_IS_READONLY) != 0;
        boolean awaited = table.mayBeEchoed[place];
        table.mayBeEchoed[place] = false;
        if (!meter && awaited && PluginState.isSameValue(normalized, table.values.get(place))) return;
        table.values.processed(place, normalized);
        if (!meter) edits.add(range.id(), normalized);
    }

    private void read(int type, long at, Events into) {
        switch (type) {
            case CLAP_EVENT_NOTE_ON -> begin(at, into);
            case CLAP_EVENT_NOTE_OFF, CLAP_EVENT_NOTE_CHOKE -> end(at, into);
            case CLAP_EVENT_NOTE_EXPRESSION -> expression(at, into);
            case CLAP_EVENT_MIDI ->
                midi(
                        getByte(at + EventMidi.data),
                        getByte(at + EventMidi.data + 1),
                        getByte(at + EventMidi.data + 2),
                        into);
            case CLAP_EVENT_MIDI_SYSEX ->
                sysex.add(getLong(at + EventMidiSysex.buffer), getInt(at + EventMidiSysex.size), into);
            default -> {}
        }
    }

    private void begin(long at, Events into) {
        int key = getShort(at + EventNote.key);
        int channel = getShort(at + EventNote.channel) & 15;
        int id = getInt(at + EventNote.note_id);
        if (key > 127 || sounding.isFull()) return;
        sounding.start(channel, key, id);
        into.add().set(Event.NOTE_ON, channel, key, ValueTable.unit(getDouble(at + EventNote.velocity))).noteId = id;
    }

    /** A channel, key or ID below 0 stands for any. */
    private void end(long at, Events into) {
        int key = (short) getShort(at + EventNote.key);
        int channel = (short) getShort(at + EventNote.channel);
        int id = getInt(at + EventNote.note_id);
        for (int voice = sounding.size() - 1; voice >= 0; voice--) {
            int given = sounding.givenId(voice);
            if ((key >= 0 && key != sounding.pitch(voice))
                    || (channel >= 0 && (channel & 15) != sounding.channel(voice))
                    || (id >= 0 && given >= 0 && id != given)) continue;
            into.add()
                    .set(
                            Event.NOTE_OFF,
                            sounding.channel(voice),
                            sounding.pitch(voice),
                            ValueTable.unit(getDouble(at + EventNote.velocity)))
                    .noteId = given;
            sounding.end(voice);
        }
    }

    private static void expression(long at, Events into) {
        int type = getInt(at + EventNoteExpression.expression_id);
        double value = ExpressionValues.normalized(type, getDouble(at + EventNoteExpression.value));
        Event event = into.add()
                .set(
                        type == CLAP_NOTE_EXPRESSION_PRESSURE ? Event.POLY_PRESSURE : Event.EXPRESSION,
                        getShort(at + EventNoteExpression.channel) & 15,
                        getShort(at + EventNoteExpression.key) & 127,
                        value);
        event.id = type;
        event.noteId = getInt(at + EventNoteExpression.note_id);
    }

    private static void midi(int status, int first, int second, Events into) {
        if (status >= 0x80 && status < 0xF0) MidiMessages.decode(status, first & 127, second & 127, into.add());
    }
}
