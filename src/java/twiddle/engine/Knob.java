package twiddle.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;

/** What a normalized value moves: one parameter or, for a macro, many. Made anywhere, turned on the audio thread. */
public final class Knob {
    /**
     * One parameter, which goes from {@code low} to {@code high} as the knob's value to the power of {@code curve}.
     *
     * @param solo the switch that this parameter also works, if it is a track's solo
     */
    public record Reach(Inlet inlet, int id, double low, double high, double curve, Solo.@Nullable Switch solo) {
        public double valueAt(double position) {
            double value = low + (high - low) * (curve == 1 ? position : Math.pow(position, curve));
            return value >= 1 ? 1 : value > 0 ? value : 0;
        }
    }

    private final Reach[] reaches;
    private final boolean solos;
    private final Event event = new Event();
    private double last = Double.NaN;

    public Knob(List<Reach> reaches) {
        this.reaches = reaches.toArray(Reach[]::new);
        solos = reaches.stream().anyMatch(reach -> reach.solo != null);
    }

    /** Audio thread: moves the parameters at an engine frame. */
    public void turn(long frame, double position) {
        turn(frame, position, false);
    }

    /** The same, for a point of a DAW's automation or not. */
    public void turn(long frame, double position, boolean fromDaw) {
        last = position;
        for (Reach reach : reaches) {
            double value = reach.valueAt(position);
            event.param(reach.id, value).fromDaw = fromDaw;
            reach.inlet.post(frame, event, PendingEvent.SETTING, PendingEvent.HELD, null);
            if (reach.solo != null) reach.solo.post(frame, event);
        }
    }

    /**
     * A value that has not changed is not sent. That avoids splitting the block, and lets the user move the parameter
     * meanwhile.
     */
    void glide(long frame, double position) {
        if (position != last) turn(frame, position);
    }

    /** The same for a cue's points from one index up to another, with bar 0 at {@code origin}. */
    void glide(long origin, Cue.Glide glide, int from, int to) {
        double[] positions = glide.positions();
        for (int first = from, end; first < to; first = end) {
            end = first + 1;
            if (positions[first] == last) continue;
            while (end < to && positions[end] != positions[end - 1]) end++;
            if (solos) {
                for (int i = first; i < end; i++) turn(origin + glide.frameOf(i), positions[i]);
            } else {
                for (Reach reach : reaches) reach.inlet.glide(origin, reach, glide, first, end);
                last = positions[end - 1];
            }
        }
    }
}
