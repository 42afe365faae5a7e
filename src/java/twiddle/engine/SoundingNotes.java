package twiddle.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.NoteExtras;

/**
 * The notes sounding on one node, oldest first. Every note-on passes through here and leaves a voice behind, and a
 * voice leaves only as a note-off, so none can hang. One pitch sounds once on a channel: striking it again ends it, unless a DAW does so,
 * or its tuning or pan differs, or it plays a sample.
 */
final class SoundingNotes {
    @Limit("Notes sounding at once on one plugin; one more ends the oldest")
    static final int MAX_VOICES = 256;

    private static final class Voice {
        int channel;
        int pitch;
        float tuning;
        double pan;
        int id;
        long start;
        double endBar;
        long end;

        @Nullable
        Object owner;
    }

    private final boolean unpaired;
    private Voice[] voices = {};
    private int size;
    private int nextId;
    private long nextEnd = Long.MAX_VALUE;

    /** Offline, voices are made as they are needed. */
    SoundingNotes(boolean offline, boolean unpaired) {
        this.unpaired = unpaired;
        if (!offline) grow(MAX_VOICES);
    }

    private void grow(int count) {
        int old = voices.length;
        voices = Arrays.copyOf(voices, count);
        for (int i = old; i < count; i++) voices[i] = new Voice();
    }

    long nextEnd() {
        return nextEnd;
    }

    /** Adds the note-on, after at most one note-off. */
    void start(PendingEvent note, long now, BlockClock clock, int delay, Events out) {
        int same = note.event.fromDaw || (unpaired && note.endBar == PendingEvent.HELD) ? -1 : indexOfSame(note.event);
        if (same >= 0 || size == MAX_VOICES) end(Math.max(same, 0), 0, out);
        if (size == voices.length) grow(Math.min(2 * size + 1, MAX_VOICES));
        Voice voice = voices[size++];
        voice.channel = note.event.channel;
        voice.pitch = note.event.number;
        voice.tuning = note.event.tuning;
        voice.pan = panOf(note.event);
        voice.id = nextId;
        voice.start = now;
        voice.endBar = note.endBar;
        voice.owner = note.owner;
        stamp(voice, clock, delay);
        nextId = (nextId + 1) & Integer.MAX_VALUE;
        out.add().copy(note.event).noteId = voice.id;
    }

    /** Passes on a note-off or an expression with its note's ID, or drops it if that note is not sounding. */
    void address(Event event, Events out) {
        int index = indexOf(event);
        if (index < 0 && unpaired) out.add().copy(event).noteId = -1;
        if (index < 0) return;
        if (event.kind == Event.NOTE_OFF) end(index, event.value, out);
        else out.add().copy(event).noteId = voices[index].id;
    }

    /** Adds the note-offs that are due, as far as they fit. */
    void endDue(long now, Events out) {
        if (nextEnd > now) return;
        nextEnd = Long.MAX_VALUE;
        for (int i = 0; i < size; ) {
            if (voices[i].end <= now && !out.isFull()) end(i, 0, out);
            else nextEnd = Math.min(nextEnd, voices[i++].end);
        }
    }

    /** Makes the notes of one owner, or with null of all, due now. */
    void release(@Nullable Object owner) {
        for (int i = 0; i < size; i++) if (owner == null || owner.equals(voices[i].owner)) makeDue(i);
    }

    void releasePitch(Event noteOff) {
        int index = indexOf(noteOff);
        if (index >= 0) makeDue(index);
    }

    /** After a change of tempo. */
    void restamp(BlockClock clock, int delay) {
        nextEnd = Long.MAX_VALUE;
        for (int i = 0; i < size; i++) stamp(voices[i], clock, delay);
    }

    private void makeDue(int index) {
        voices[index].endBar = Double.NEGATIVE_INFINITY;
        voices[index].end = Long.MIN_VALUE;
        nextEnd = Long.MIN_VALUE;
    }

    private void stamp(Voice voice, BlockClock clock, int delay) {
        if (voice.endBar == PendingEvent.HELD)
            voice.end = voice.owner instanceof NoteLength length ? voice.start + length.frames : Long.MAX_VALUE;
        else if (voice.endBar == Double.NEGATIVE_INFINITY) voice.end = voice.start + 1;
        else voice.end = Math.max(voice.start + 1, clock.frameAt(Math.min(voice.endBar, 1e9)) + delay);
        nextEnd = Math.min(nextEnd, voice.end);
    }

    private void end(int index, double velocity, Events out) {
        Voice voice = voices[index];
        out.add().set(Event.NOTE_OFF, voice.channel, voice.pitch, velocity).noteId = voice.id;
        System.arraycopy(voices, index + 1, voices, index, --size - index);
        voices[size] = voice;
        voice.owner = null;
        nextEnd = Long.MAX_VALUE;
        for (int i = 0; i < size; i++) nextEnd = Math.min(nextEnd, voices[i].end);
    }

    /** NaN, which equals nothing, for a sample. */
    private static double panOf(Event note) {
        NoteExtras extras = note.extras;
        return extras == null ? 0 : extras.sample() == null ? extras.pan() : Double.NaN;
    }

    private int indexOfSame(Event note) {
        double pan = panOf(note);
        for (int i = 0; i < size; i++)
            if (isOnKey(i, note) && voices[i].tuning == note.tuning && voices[i].pan == pan) return i;
        return -1;
    }

    /** Of the voices on a key, one with the same tuning comes first. */
    private int indexOf(Event event) {
        int found = -1;
        for (int i = 0; i < size; i++) {
            if (!isOnKey(i, event)) continue;
            if (voices[i].tuning == event.tuning) return i;
            if (found < 0) found = i;
        }
        return found;
    }

    private boolean isOnKey(int index, Event event) {
        return voices[index].pitch == event.number && voices[index].channel == event.channel;
    }
}
