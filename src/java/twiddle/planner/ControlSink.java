package twiddle.planner;

import java.util.List;
import twiddle.data.Norm;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.pattern.Hap;
import twiddle.processor.Event;

/** Plays one MIDI controller, numbered as in {@link Event#CONTROL}. */
public record ControlSink(Inlet inlet, int number) implements CueSink {
    public static String name(int number) {
        return switch (number) {
            case Event.AFTERTOUCH -> "Aftertouch";
            case Event.BEND -> "Pitch bend";
            case Event.PROGRAM -> "Program change";
            default -> "CC " + number;
        };
    }

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        int channel = hap.controls().channel();
        HapLevels.of(
                hap,
                window,
                value -> ((Norm) value).value(),
                (frame, value, _) ->
                        out.add(new Cue.Message(frame, inlet, new Event().set(Event.CONTROL, channel, number, value))));
    }
}
