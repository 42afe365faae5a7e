package twiddle.live;

import java.util.List;
import twiddle.base.Limit;
import twiddle.device.MidiBuffer;
import twiddle.engine.Knob;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;
import twiddle.processor.Processor;

/** The node behind :midi-in. A bound controller turns its knob; all else is emitted to whatever is routed from here. */
public final class MidiIn implements Processor {
    @Limit("Bytes in a SysEx message from MIDI input; a longer one is dropped")
    static final int MAX_SYSEX_BYTES = 8192;

    /** Each has a buffer, which must not be reused while a plugin has yet to see it. */
    @Limit("SysEx messages from MIDI input in one block; more are dropped")
    static final int MAX_SYSEX_MESSAGES = 32;

    private static final int SYSEX = 0xF0;
    private static final int SYSEX_END = 0xF7;

    public record Bound(int channel, int controller, Knob knob) {}

    private final ControllerLog log = new ControllerLog();
    private final Events arrived = new Events();
    private final Event event = new Event();
    private final byte[][] sysex = new byte[MAX_SYSEX_MESSAGES][MAX_SYSEX_BYTES];
    private volatile Bound[] bindings = {};
    private int nextSysex;
    private int sysexInBlock;

    public void bind(List<Bound> all) {
        bindings = all.toArray(Bound[]::new);
    }

    public ControllerLog log() {
        return log;
    }

    /** Takes the messages for some frames of a period, before the engine runs them as its frames from {@code start}. */
    void receive(MidiBuffer midi, int offset, int frames, long start) {
        arrived.clear();
        sysexInBlock = 0;
        for (int i = 0; i < midi.size(); i++) {
            int at = midi.offset(i) - offset;
            if (at < 0 || at >= frames || !decode(midi.data(), midi.start(i), midi.length(i))) continue;
            event.live = true;
            take(at, start);
        }
    }

    /** The same for the events of a DAW's block, apart from its parameters. */
    void receive(Events events, int offset, int frames, long start) {
        arrived.clear();
        sysexInBlock = 0;
        for (int i = 0; i < events.size(); i++) {
            Event given = events.get(i);
            int at = given.offset - offset;
            if (at < 0 || at >= frames || given.kind == Event.PARAM) continue;
            if (given.kind != Event.SYSEX) event.copy(given);
            else if (!keepSysex(given.bytes, given.start, given.number)) continue;
            event.fromDaw = true;
            take(at, start);
        }
    }

    private void take(int at, long start) {
        event.offset = at;
        if (event.kind == Event.CONTROL) log.add(start + at, event);
        if (event.kind != Event.CONTROL || !turnKnobs(start + at)) arrived.add().copy(event);
    }

    /** DAWs built on JUCE before 7.0.10 leave out the first and last bytes. */
    private boolean keepSysex(byte[] data, int start, int length) {
        int added = length > 0 && (data[start] & 0xFF) != SYSEX ? 1 : 0;
        int whole = length + 2 * added;
        if (length == 0 || whole > MAX_SYSEX_BYTES || sysexInBlock == MAX_SYSEX_MESSAGES) return false;
        sysexInBlock++;
        nextSysex = (nextSysex + 1) % MAX_SYSEX_MESSAGES;
        byte[] kept = sysex[nextSysex];
        kept[0] = (byte) SYSEX;
        kept[whole - 1] = (byte) SYSEX_END;
        System.arraycopy(data, start, kept, added, length);
        event.set(Event.SYSEX, 0, whole, 0).bytes = kept;
        return true;
    }

    private boolean decode(byte[] data, int start, int length) {
        int status = length == 0 ? 0 : data[start] & 0xFF;
        if (status == SYSEX) return keepSysex(data, start, length);
        if (status < 0x80 || status >= SYSEX || length < 2) return false;
        MidiMessages.decode(status, data[start + 1] & 0x7F, length > 2 ? data[start + 2] & 0x7F : 0, event);
        return true;
    }

    private boolean turnKnobs(long frame) {
        boolean taken = false;
        for (Bound bound : bindings) {
            if (bound.channel != event.channel || bound.controller != event.number) continue;
            bound.knob.turn(frame, event.value);
            taken = true;
        }
        return taken;
    }

    @Override
    public void process(Block block) {
        if (block.offset > 0) return;
        for (int i = 0; i < arrived.size(); i++) block.emitted.add().copy(arrived.get(i));
    }
}
