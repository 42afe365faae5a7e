package twiddle.isolation.blocks;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import twiddle.processor.Event;
import twiddle.processor.Events;

/**
 * Writes a list of events into shared memory, and reads one whatever the other process has put there.
 *
 * <pre>
 * a list:   0 long count | 8 the events
 * an event: 0 int kind | 4 int offset | 8 int channel | 12 int number | 16 int id | 20 int note ID | 24 float tuning
 *          28 int live | 32 double value | 40 for SysEx, its bytes, padded to a multiple of 8
 * </pre>
 */
final class SharedEvents {
    private static final long OFFSET = 4;
    private static final long CHANNEL = 8;
    private static final long NUMBER = 12;
    private static final long ID = 16;
    private static final long NOTE_ID = 20;
    private static final long TUNING = 24;
    private static final long LIVE = 28;
    private static final long VALUE = 32;
    private static final long EVENT_BYTES = 40;

    /** In one list. It is more than a plugin takes or gives in a block. */
    private static final int SYSEX_BYTES = 128 << 10;

    static final long MAX_BYTES = 64 + Events.CAPACITY * (EVENT_BYTES + Long.BYTES) + SYSEX_BYTES;

    private final byte[] sysex;
    private int sysexUsed;

    SharedEvents(boolean withSysex) {
        sysex = new byte[withSysex ? SYSEX_BYTES : 0];
    }

    /** Gives the place after the list. */
    static long write(Events events, MemorySegment memory, long list) {
        long at = list + Long.BYTES;
        int written = 0;
        for (int i = 0, room = SYSEX_BYTES; i < events.size(); i++) {
            Event event = events.get(i);
            int bytes = event.kind == Event.SYSEX ? event.number : 0;
            if (bytes < 0 || bytes > room || (bytes > 0 && bytes > event.bytes.length - event.start)) continue;
            memory.set(JAVA_INT, at, event.kind);
            memory.set(JAVA_INT, at + OFFSET, event.offset);
            memory.set(JAVA_INT, at + CHANNEL, event.channel);
            memory.set(JAVA_INT, at + NUMBER, event.number);
            memory.set(JAVA_INT, at + ID, event.id);
            memory.set(JAVA_INT, at + NOTE_ID, event.noteId);
            memory.set(JAVA_FLOAT, at + TUNING, event.tuning);
            memory.set(JAVA_INT, at + LIVE, event.live ? 1 : 0);
            memory.set(JAVA_DOUBLE, at + VALUE, event.value);
            if (bytes > 0) MemorySegment.copy(event.bytes, event.start, memory, JAVA_BYTE, at + EVENT_BYTES, bytes);
            room -= bytes;
            at += size(bytes);
            written++;
        }
        memory.set(JAVA_LONG, list, written);
        return at;
    }

    private static long size(int sysexBytes) {
        return EVENT_BYTES + ((sysexBytes + Long.BYTES - 1L) & -Long.BYTES);
    }

    /** Lets the bytes of the SysEx that has been read so far be overwritten. */
    void forgetSysex() {
        sysexUsed = 0;
    }

    /**
     * Adds to a list, and gives the place after what it read, which is within {@link #MAX_BYTES}. Each size is read only
     * once, since the other process could change it after it was checked.
     */
    long read(MemorySegment memory, long list, Events into) {
        long at = list + Long.BYTES;
        int room = SYSEX_BYTES;
        for (long left = Math.min(memory.get(JAVA_LONG, list), Events.CAPACITY); left > 0; left--) {
            int kind = memory.get(JAVA_INT, at);
            int number = memory.get(JAVA_INT, at + NUMBER);
            int bytes = kind == Event.SYSEX ? number : 0;
            if (bytes < 0 || bytes > room) break;
            if (bytes <= sysex.length - sysexUsed)
                readEvent(memory, at, into.add().set(kind, 0, number, 0), bytes);
            room -= bytes;
            at += size(bytes);
        }
        return at;
    }

    private void readEvent(MemorySegment memory, long at, Event event, int bytes) {
        event.offset = memory.get(JAVA_INT, at + OFFSET);
        event.channel = memory.get(JAVA_INT, at + CHANNEL);
        event.id = memory.get(JAVA_INT, at + ID);
        event.noteId = memory.get(JAVA_INT, at + NOTE_ID);
        event.tuning = memory.get(JAVA_FLOAT, at + TUNING);
        event.live = memory.get(JAVA_INT, at + LIVE) != 0;
        event.value = memory.get(JAVA_DOUBLE, at + VALUE);
        if (bytes == 0) return;
        MemorySegment.copy(memory, JAVA_BYTE, at + EVENT_BYTES, sysex, sysexUsed, bytes);
        event.bytes = sysex;
        event.start = sysexUsed;
        sysexUsed += bytes;
    }

    /** Brings each field of an event that a plugin emitted into its range, on which the engine relies. */
    static void makeValid(Event event) {
        if (event.kind < Event.NOTE_ON || event.kind > Event.SYSEX) event.kind = Event.EXPRESSION;
        event.channel &= 15;
        if (event.kind != Event.SYSEX)
            event.number = Math.max(0, Math.min(event.number, event.kind == Event.CONTROL ? Event.PROGRAM : 127));
        event.value = event.value >= 1 ? 1 : event.value > 0 ? event.value : 0;
        if (!Float.isFinite(event.tuning)) event.tuning = 0;
        event.live = false;
    }
}
