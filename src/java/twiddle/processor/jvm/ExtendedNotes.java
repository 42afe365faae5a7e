package twiddle.processor.jvm;

import org.jspecify.annotations.Nullable;
import twiddle.processor.NoteExtras;

/** What twiddle's own processors can read from a block beside its public interface. */
public interface ExtendedNotes {
    @Nullable
    NoteExtras extras(int message);

    /** The same for a note's start and end. */
    int noteId(int message);
}
