package twiddle.clap.audio;

import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_OFF;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_NOTE_ON;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_MOD;
import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_PARAM_VALUE;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_BRIGHTNESS;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_PRESSURE;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_TUNING;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_CLAP;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI2;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI_MPE;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID;

import java.util.Arrays;
import twiddle.hosting.IntIndex;
import twiddle.hosting.NoteIds;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.MidiMessages;

/** Says all that is bound for a plugin in a dialect that its first note port takes. Audio thread. */
final class EventEncoder {
    private static final int CHANNELS = 16;
    private static final int TIMBRE = 74;
    private static final double MPE_SEMITONES = 48;
    private static final int[] GESTURES = {
        CLAP_NOTE_EXPRESSION_TUNING, CLAP_NOTE_EXPRESSION_BRIGHTNESS, CLAP_NOTE_EXPRESSION_PRESSURE
    };

    /** A note-on with its tuning and gestures, and its note-off. */
    private static final int EVENTS_OF_A_NOTE = 3 + GESTURES.length;

    // Message types and statuses of a Universal MIDI Packet.
    private static final int PACKET_MIDI1 = 0x2000_0000;
    private static final int PACKET_REGISTERED = 0x4020_0000;
    private static final int PACKET_ASSIGNABLE = 0x4030_0000;

    final EventWriter out;
    private final ClapExchange exchange;
    private final ParameterTable table;
    private final int dialects;
    private final NoteIds voices;
    private final Event noteOff = new Event();

    /** Under MPE, each channel's last gestures, NaN before the first. Controllers send them ahead of the note. */
    private final double[] gestures = new double[CHANNELS * GESTURES.length];

    EventEncoder(ClapExchange exchange, int dialects, Teardown teardown) {
        this.exchange = exchange;
        this.dialects = dialects;
        table = exchange.table;
        voices = new NoteIds(dialects == 0 ? 0 : NoteIds.MAX_NOTES);
        out = new EventWriter(table, dialects != 0, teardown);
        Arrays.fill(gestures, Double.NaN);
    }

    /** But for the parameters that have any of these flags. */
    void addPending(int skippedFlags) {
        for (Changes changes = exchange.pending.take(); changes != null; changes = exchange.pending.take()) {
            for (int i = 0; i < changes.size(); i++) {
                int place = table.values.find(changes.id(i));
                if (place == IntIndex.ABSENT || (table.at(place).flags() & skippedFlags) != 0) continue;
                out.value(place, ValueTable.unit(changes.value(i)), voices.size());
                table.values.arrived(place, ValueTable.unit(changes.value(i)));
            }
        }
    }

    /** Where the block will not run, its events go at the first frame of the next. */
    void add(Block block, boolean runs) {
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            out.at(runs ? Math.min(event.offset, block.frames - 1) : 0, event.live);
            if (event.kind == Event.PARAM) change(event);
            else if (event.kind == Event.NOTE_OFF) release(event);
            else if (dialects != 0 && out.hasRoom(voices.size() + EVENTS_OF_A_NOTE)) addToNotePort(event);
        }
    }

    void releaseAll() {
        while (voices.size() > 0) end(0, 0);
    }

    private void change(Event event) {
        int place = table.values.find(event.id);
        if (place == IntIndex.ABSENT || Double.isNaN(event.value)) return;
        out.value(place, ValueTable.unit(event.value), voices.size());
        table.values.processed(place, ValueTable.unit(event.value));
    }

    private void addToNotePort(Event event) {
        switch (event.kind) {
            case Event.NOTE_ON -> start(event);
            case Event.NOTE_PARAM -> changeForNote(event);
            case Event.EXPRESSION -> express(event, event.id);
            case Event.POLY_PRESSURE -> {
                if (!midi(event)) express(event, CLAP_NOTE_EXPRESSION_PRESSURE);
            }
            case Event.SYSEX -> {
                if (takes(CLAP_NOTE_DIALECT_MIDI | CLAP_NOTE_DIALECT_MIDI_MPE)) out.sysex(event);
            }
            case Event.CONTROL -> {
                if (!gesture(event)) midi(event);
            }
            default -> control2(event);
        }
    }

    private boolean takes(int dialect) {
        return (dialects & dialect) != 0;
    }

    private static boolean isKey(Event note) {
        return (note.channel & ~15) == 0 && (note.number & ~127) == 0;
    }

    private void start(Event note) {
        if (!isKey(note) || voices.isFull()) return;
        int id = voices.start(note.channel, note.number, note.noteId);
        if (!takes(CLAP_NOTE_DIALECT_CLAP)) {
            midi(note);
            return;
        }
        out.note(CLAP_EVENT_NOTE_ON, id, note.channel, note.number, note.value);
        if (note.tuning != 0)
            out.expression(CLAP_NOTE_EXPRESSION_TUNING, id, note.channel, note.number, note.tuning / 100.0);
        for (int i = 0; translatesMpe(note.channel) && i < GESTURES.length; i++) {
            double value = gestures[note.channel * GESTURES.length + i];
            if (!Double.isNaN(value)) out.expression(GESTURES[i], id, note.channel, note.number, value);
        }
    }

    private void release(Event note) {
        int voice = isKey(note) ? voices.find(note.channel, note.number, note.noteId) : NoteIds.NONE;
        if (voice != NoteIds.NONE) end(voice, note.value);
    }

    private void end(int voice, double velocity) {
        if (takes(CLAP_NOTE_DIALECT_CLAP))
            out.note(CLAP_EVENT_NOTE_OFF, voices.id(voice), voices.channel(voice), voices.pitch(voice), velocity);
        else midi(noteOff.set(Event.NOTE_OFF, voices.channel(voice), voices.pitch(voice), velocity));
        voices.end(voice);
    }

    /** Some plugins find the note by its ID, and others by its key, so they are given both while it sounds. */
    private void express(Event event, int type) {
        if (!takes(CLAP_NOTE_DIALECT_CLAP) || type < 0 || type > CLAP_NOTE_EXPRESSION_PRESSURE) return;
        int voice = event.noteId < 0 && isKey(event)
                ? voices.find(event.channel, event.number, -1)
                : voices.withGivenId(event.noteId);
        double plain = ExpressionValues.plain(type, ValueTable.unit(event.value))
                + (type == CLAP_NOTE_EXPRESSION_TUNING ? event.tuning / 100.0 : 0);
        if (voice != NoteIds.NONE)
            out.expression(type, voices.id(voice), voices.channel(voice), voices.pitch(voice), plain);
        else if (event.noteId >= 0) out.expression(type, event.noteId, EventWriter.ANY, EventWriter.ANY, plain);
    }

    /** A modulation is added to the parameter's value, so it is the distance from there. */
    private void changeForNote(Event event) {
        int place = table.values.find(event.id);
        int voice = voices.withGivenId(event.noteId);
        if (place == IntIndex.ABSENT || voice == NoteIds.NONE || !takes(CLAP_NOTE_DIALECT_CLAP)) return;
        ParameterTable.Range range = table.at(place);
        boolean modulates = (range.flags() & CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID) != 0;
        double plain =
                range.plain(ValueTable.unit(event.value)) - (modulates ? range.plain(table.values.get(place)) : 0);
        out.parameter(
                modulates ? CLAP_EVENT_PARAM_MOD : CLAP_EVENT_PARAM_VALUE,
                range,
                voices.id(voice),
                voices.channel(voice),
                voices.pitch(voice),
                plain);
    }

    private boolean translatesMpe(int channel) {
        return exchange.mpe && channel > 0 && takes(CLAP_NOTE_DIALECT_CLAP) && !takes(CLAP_NOTE_DIALECT_MIDI_MPE);
    }

    /** Tells whether the controller was taken as an MPE gesture of its channel's notes. */
    private boolean gesture(Event control) {
        int which = control.number == Event.BEND
                ? 0
                : control.number == TIMBRE ? 1 : control.number == Event.AFTERTOUCH ? 2 : -1;
        int channel = control.channel & 15;
        if (which < 0 || !translatesMpe(channel)) return false;
        double value = which == 0 ? (control.value * 16383 - 8192) / 8192 * MPE_SEMITONES : control.value;
        gestures[channel * GESTURES.length + which] = value;
        for (int voice = 0; voice < voices.size() && out.hasRoom(voices.size() + 1); voice++) {
            if (voices.channel(voice) == channel)
                out.expression(GESTURES[which], voices.id(voice), channel, voices.pitch(voice), value);
        }
        return true;
    }

    private boolean midi(Event event) {
        if (takes(CLAP_NOTE_DIALECT_MIDI | CLAP_NOTE_DIALECT_MIDI_MPE)) out.midi(MidiMessages.encode(event));
        else if (takes(CLAP_NOTE_DIALECT_MIDI2)) out.midi2(PACKET_MIDI1 | MidiMessages.encode(event), 0);
        else return false;
        return true;
    }

    private void control2(Event control) {
        if (!takes(CLAP_NOTE_DIALECT_MIDI2)) return;
        int status = control.kind == Event.REGISTERED_CONTROL ? PACKET_REGISTERED : PACKET_ASSIGNABLE;
        out.midi2(status | (control.channel & 15) << 16 | (control.id & 127) << 8 | (control.number & 127), (int)
                Math.round(ValueTable.unit(control.value) * 0xFFFF_FFFFL));
    }
}
