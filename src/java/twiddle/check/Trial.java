package twiddle.check;

import java.util.Locale;

/** What is tried, in order. */
public enum Trial {
    LOAD,
    SOUND,
    REPEATS,
    PARAMETERS,
    PROGRAMS,
    STATE,
    LIVE,
    EDITORS,
    EXIT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
