package twiddle.pattern;

import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;

/** What an event plays. */
public sealed interface Target {
    Key plugin();

    /** Its haps are discrete, and their values are pitches (Double) or names of keyswitches (String). */
    record Notes(Key plugin) implements Target {}

    /** The name is as the user gave it. */
    record Param(Key plugin, Object name) implements Target {}

    /** A MIDI controller. Its haps' numbers have been turned from MIDI units into Norms. */
    record Control(Key plugin, int number) implements Target {
        public static final int AFTERTOUCH = 128;
        public static final int BEND = 129;
        public static final int PROGRAM = 130;

        public Norm normalized(double units) {
            return number == BEND
                    ? new Norm((Plain.number(units, "A bend", -1, 1) + 1) / 2)
                    : new Norm(Plain.number(units, "A MIDI value", 0, 127) / 127);
        }

        double units(Norm value) {
            return number == BEND ? value.value() * 2 - 1 : value.value() * 127;
        }
    }
}
