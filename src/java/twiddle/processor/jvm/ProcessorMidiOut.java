package twiddle.processor.jvm;

import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;

/** Takes the MIDI a processor sends, and remembers its sounding notes so that they end if it fails. Audio thread. */
final class ProcessorMidiOut {
    private static final int PITCHES = 128;

    private final int[] sounding = new int[16 * PITCHES];
    private int soundingCount;
    private Events target = new Events();

    void aim(Events emitted) {
        target = emitted;
    }

    void send(int frame, int status, int data1, int data2) {
        if (target.isFull()) return;
        Event event = MidiMessages.decode(status, data1, data2, target.add());
        event.offset = frame;
        int note = event.channel * PITCHES + data1;
        int change = event.kind == Event.NOTE_ON ? 1 : event.kind == Event.NOTE_OFF && sounding[note] > 0 ? -1 : 0;
        sounding[note] += change;
        soundingCount += change;
    }

    /** Ends every sounding note, or as many as the block has room for. */
    void release(int frame) {
        for (int note = 0; soundingCount > 0 && note < sounding.length; note++) {
            while (sounding[note] > 0 && !target.isFull()) send(frame, 0x80 | note / PITCHES, note % PITCHES, 0);
        }
    }
}
