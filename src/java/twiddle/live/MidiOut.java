package twiddle.live;

import twiddle.device.MidiBuffer;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.MidiMessages;
import twiddle.processor.Processor;
import twiddle.processor.Transport;

/** The node behind :midi-out: writes the events it takes to the device, and MIDI clock while that is on. */
public final class MidiOut implements Processor {
    private static final int SONG_POSITION = 0xF2;
    private static final int TICK = 0xF8;
    private static final int START = 0xFA;
    private static final int CONTINUE = 0xFB;
    private static final int STOP = 0xFC;
    private static final int TICKS_PER_QUARTER = 24;
    private static final int TICKS_PER_SIXTEENTH = 6;
    private static final int POSITIONS = 1 << 14;

    private final int rate;
    private final byte[] bytes = new byte[3];
    private volatile boolean clockWanted;
    private volatile boolean hasSent;
    private MidiBuffer out = new MidiBuffer();
    private int base;
    private boolean ticking;
    private long nextTick;

    MidiOut(int rate) {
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

    @Override
    public void process(Block block) {
        int at = base + block.offset;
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

    /** The tempo holds through a block. Clock that is turned on midway joins at a sixteenth, by song position. */
    private void tick(Transport transport, int at, int frames) {
        double framesPerTick = 60.0 * rate / transport.tempo / TICKS_PER_QUARTER;
        double now = transport.position * TICKS_PER_QUARTER;
        if (!ticking) nextTick = (long) Math.ceil(now / TICKS_PER_SIXTEENTH) * TICKS_PER_SIXTEENTH;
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
