package twiddle.set;

import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.Event;

/** A MIDI controller, on a channel from 0 to 15, that moves a parameter over its whole range. */
public record Binding(int channel, int controller, Address target) {
    /** From the options :cc, where 128 is aftertouch and 129 pitch bend, and :channel, counted from 1. */
    public static Binding of(Options options, Address target) {
        int controller = (int) Plain.integer(options.require("cc"), ":cc", 0, Event.BEND);
        return new Binding(options.integer("channel", 1, 1, 16) - 1, controller, target);
    }
}
