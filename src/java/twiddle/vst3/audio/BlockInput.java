package twiddle.vst3.audio;

import twiddle.hosting.IntIndex;
import twiddle.hosting.NoteIds;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;

/** Sorts everything bound for a processor into its two lists, where it stays until a block runs. Audio thread. */
final class BlockInput {
    final ParameterInput parameters;
    final EventInput events;
    private final ThreadExchange exchange;
    private final ValueTable values;
    private final MpeInput mpe;
    private final double minutesPerFrame;
    private int offset;

    BlockInput(ThreadExchange exchange, double sampleRate, boolean takesEvents, boolean bareSysex, Teardown teardown) {
        minutesPerFrame = 1 / (60 * sampleRate);
        this.exchange = exchange;
        values = exchange.values;
        parameters = new ParameterInput(values.size(), teardown);
        events = new EventInput(takesEvents, bareSysex, teardown);
        mpe = new MpeInput(exchange.zone, events);
    }

    void addPending() {
        for (Changes changes = exchange.pending.take(); changes != null; changes = exchange.pending.take()) {
            for (int i = 0; i < changes.size(); i++) {
                int place = values.find(changes.id(i));
                if (place == IntIndex.ABSENT) continue;
                double value = ValueTable.unit(changes.value(i));
                parameters.put(place, changes.id(i), value, 0);
                values.arrived(place, value);
            }
        }
    }

    /** Where the block will not run, its events go at the first frame of the next. */
    void add(Block block, boolean runs) {
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            offset = runs && event.offset > 0 ? Math.min(event.offset, block.frames - 1) : 0;
            events.at(offset, block.transport.position + offset * block.transport.tempo * minutesPerFrame);
            if (event.kind == Event.PARAM) change(event.id, event.value, false);
            else addMidi(event);
        }
        events.at(0, block.transport.position);
    }

    private void addMidi(Event event) {
        switch (event.kind) {
            case Event.NOTE_ON -> {
                int id = events.noteOn(event);
                if (id != NoteIds.NONE) mpe.started(event, id, exchange.midi);
            }
            case Event.NOTE_OFF -> events.noteOff(event);
            case Event.POLY_PRESSURE -> events.pressure(event);
            case Event.EXPRESSION ->
                events.expression(events.voices.translate(event.noteId), event.id, event.value, event.live);
            case Event.SYSEX -> {
                events.sysex(event);
                exchange.statePolling.request();
            }
            default -> control(event, exchange.midi);
        }
    }

    private void control(Event control, MidiMap map) {
        if (control.kind == Event.CONTROL && mpe.control(control, map)) return;
        int key = MidiMap.key(control);
        if (control.live) {
            exchange.learning.heard(key);
            exchange.statePolling.request();
        }
        int assignment = map.find(key);
        if (assignment != IntIndex.ABSENT) change(map.id(assignment), map.value(control), true);
    }

    /** An ID that the plugin does not list reaches it only where its own MIDI mapping named it. */
    private void change(int id, double value, boolean mapped) {
        int place = values.find(id);
        if (Double.isNaN(value) || (place == IntIndex.ABSENT && !mapped)) return;
        double normalized = ValueTable.unit(value);
        parameters.put(place, id, normalized, offset);
        if (place != IntIndex.ABSENT) values.processed(place, normalized);
    }
}
