package twiddle.rack;

/**
 * How a plugin can be made to play between the semitones.
 *
 * @param centsUp how far a full bend upward goes, where the kind uses bend
 */
record TuningMethod(Kind kind, double centsUp, double centsDown) {
    enum Kind {
        /** It follows the tuning that each note carries. */
        NOTE,
        /** It follows VST3's note expression for tuning. */
        EXPRESSION,
        /** Each note gets a channel of its own, which is bent. */
        MPE,
        /** All of its notes are bent together. */
        BEND,
        /** It plays the nearest semitone. */
        NONE,
        /** It made no sound in which a pitch could be followed. Its notes carry their tuning. */
        UNKNOWN
    }

    static TuningMethod of(Kind kind) {
        return new TuningMethod(kind, 0, 0);
    }

    /** What to add to the value of a bend, which spans 0 to 1. */
    double bendFor(double cents) {
        return cents / (cents > 0 ? centsUp : centsDown) / 2;
    }
}
