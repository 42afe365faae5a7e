package twiddle.processor;

/** The notes that a processor has sent on and not yet ended, so that they can be ended if it fails. Audio thread. */
public final class EmittedNotes {
    private static final int CHANNELS = 16;
    private static final int PITCHES = 128;

    private final int[] sounding = new int[CHANNELS * PITCHES];
    private int count;

    public void follow(Event event) {
        if (event.kind != Event.NOTE_ON && event.kind != Event.NOTE_OFF) return;
        int note = event.channel * PITCHES + event.number;
        int change = event.kind == Event.NOTE_ON ? 1 : sounding[note] > 0 ? -1 : 0;
        sounding[note] += change;
        count += change;
    }

    /** Ends every sounding note, or as many as the list has room for. */
    public void release(Events into, int frame) {
        for (int note = 0; count > 0 && note < sounding.length; note++) {
            for (; sounding[note] > 0 && !into.isFull(); sounding[note]--, count--) {
                into.add().set(Event.NOTE_OFF, note / PITCHES, note % PITCHES, 0).offset = frame;
            }
        }
    }
}
