package twiddle.live;

import static twiddle.sync.MidiClock.CONTINUE;
import static twiddle.sync.MidiClock.SONG_POSITION;
import static twiddle.sync.MidiClock.START;
import static twiddle.sync.MidiClock.STOP;
import static twiddle.sync.MidiClock.TICK;
import static twiddle.sync.MidiClock.TICKS_PER_QUARTER;
import static twiddle.sync.MidiClock.TICKS_PER_SIXTEENTH;

import org.jspecify.annotations.Nullable;
import twiddle.device.MidiBuffer;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;
import twiddle.processor.Processor;
import twiddle.processor.Transport;

/** The node behind :midi-out: writes the events it takes to the device, and MIDI clock while that is on. */
public final class MidiOut implements Processor {
    /** The ticks by which the position may slip before it counts as a jump. */
    private static final int MOST_SLIP = 3;

    private static final int POSITIONS = 1 << 14;

    private final int rate;
    private final boolean inDaw;
    private final byte[] bytes = new byte[3];
    private volatile boolean clockWanted;
    private volatile boolean hasSent;
    private MidiBuffer out = new MidiBuffer();
    private @Nullable Events toDaw;
    private int base;
    private boolean ticking;
    private long nextTick;

    MidiOut(int rate, boolean inDaw) {
        this.inDaw = inDaw;
        this.rate = rate;
    }

    /** The bytes in a channel message: program change and aftertouch have one of data, and the rest two. */
    public static int length(int status) {
        return (status & 0xE0) == 0xC0 ? 2 : 3;
    }

    public void setClock(boolean on) {
        clockWanted = on;
    }

    public boolean hasSent() {
        return hasSent;
    }

    /** Where the engine's next block goes in the device's period. */
    void aim(MidiBuffer buffer, int offset) {
        out = buffer;
        base = offset;
    }

    /** The same for a DAW's block. VST3 has no MIDI clock. */
    void aim(Events events, int offset) {
        toDaw = events;
        base = offset;
    }

    @Override
    public boolean takesUnpairedNotes() {
        return inDaw;
    }

    @Override
    public void process(Block block) {
        int at = base + block.offset;
        Events events = toDaw;
        if (events != null) {
            for (int i = 0; i < block.events.size(); i++) events.add().copy(block.events.get(i)).offset = at;
            return;
        }
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            int message = MidiMessages.encode(event);
            if (event.kind == Event.SYSEX) out.add(at, event.bytes, event.start, event.number);
            else if (message != MidiMessages.NONE) send(at, message, length(message >> 16));
        }
        if (clockWanted && block.transport.playing) {
            tick(block.transport, at, block.frames);
        } else if (ticking) {
            send(at, STOP << 16, 1);
            ticking = false;
        }
    }

    /** The tempo holds through a block. Clock that is turned on midway, or whose leader has jumped, joins at a sixteenth, by song position. */
    private void tick(Transport transport, int at, int frames) {
        double framesPerTick = 60.0 * rate / transport.tempo / TICKS_PER_QUARTER;
        double now = transport.position * TICKS_PER_QUARTER;
        if (ticking && Math.abs(nextTick - now) > MOST_SLIP) {
            send(at, STOP << 16, 1);
            ticking = false;
        }
        double justBefore = Math.max(0, now - 0.5 / framesPerTick);
        if (!ticking) nextTick = (long) Math.ceil(justBefore / TICKS_PER_SIXTEENTH) * TICKS_PER_SIXTEENTH;
        for (long offset; (offset = Math.round((nextTick - now) * framesPerTick)) < frames; nextTick++) {
            int frame = at + (int) Math.max(0, offset);
            if (!ticking && nextTick > 0) {
                int sixteenths = (int) (nextTick / TICKS_PER_SIXTEENTH % POSITIONS);
                send(frame, SONG_POSITION << 16 | (sixteenths & 0x7F) << 8 | sixteenths >> 7, 3);
            }
            if (!ticking) send(frame, (nextTick == 0 ? START : CONTINUE) << 16, 1);
            ticking = true;
            send(frame, TICK << 16, 1);
        }
    }

    private void send(int frame, int message, int length) {
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (message >> (16 - 8 * i));
        out.add(frame, bytes, length);
        hasSent = true;
    }
}
