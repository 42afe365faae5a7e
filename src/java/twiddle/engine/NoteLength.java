package twiddle.engine;

/** The owner of a note that lasts for a time in frames, whatever the tempo. It is compared by identity. */
public final class NoteLength {
    final long frames;

    public NoteLength(long frames) {
        this.frames = Math.max(1, frames);
    }
}
