package twiddle.planner;

import java.util.List;
import twiddle.data.Ratio;
import twiddle.engine.Cue;

/** Something to play, tied to the plugins that play it: a pattern, or a MIDI file. */
public interface Part {
    /** Adds the cues that fall in the window. They must not depend on how time is cut into windows. */
    void cues(Window window, List<Cue> out);

    /** What the user gave. Parts with equal sources play the same. */
    default Object source() {
        return this;
    }

    /** Whether planning runs a user's code, which may never return. */
    default boolean hasFunction() {
        return false;
    }

    /** The same, with what happens only once starting at this bar. */
    default Part anchoredAt(Ratio bar) {
        return this;
    }

    /** The same, tied to the plugins as they are now; this very part if none of its own have changed. */
    default Part rebound() {
        return this;
    }
}
