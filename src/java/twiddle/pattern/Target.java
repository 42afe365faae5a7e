package twiddle.pattern;

import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;

/** What an event plays. */
public sealed interface Target {
    Key plugin();

    /** For the lane of a drawing. */
    default String title() {
        return switch (this) {
            case Notes _ -> plugin().toString();
            case Param param -> plugin() + " " + Plain.show(param.name());
            case Control control -> plugin() + " " + Onsets.name(control);
            case Osc osc -> osc.address();
        };
    }

    /** Its haps are discrete, and their values are pitches (Double) or names of keyswitches (String). */
    record Notes(Key plugin) implements Target {}

    /** The name is as the user gave it. */
    record Param(Key plugin, Object name) implements Target {}

    /** An OSC address, which is sent each value. */
    record Osc(String address) implements Target {
        /** Stands in for a plugin. It has a namespace, so that no user's key is taken. */
        public static final Key OUT = new Key("osc/out");

        @Override
        public Key plugin() {
            return OUT;
        }
    }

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
