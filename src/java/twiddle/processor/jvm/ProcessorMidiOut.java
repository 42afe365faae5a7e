package twiddle.processor.jvm;

import twiddle.processor.EmittedNotes;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;

/** Takes the MIDI a processor sends, and ends its sounding notes if it fails. Audio thread. */
final class ProcessorMidiOut {
    private final EmittedNotes notes = new EmittedNotes();
    private Events target = new Events();

    void aim(Events emitted) {
        target = emitted;
    }

    void send(int frame, int status, int data1, int data2) {
        if (target.isFull()) return;
        Event event = MidiMessages.decode(status, data1, data2, target.add());
        event.offset = frame;
        notes.follow(event);
    }

    void release(int frame) {
        notes.release(target, frame);
    }
}
