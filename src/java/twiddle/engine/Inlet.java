package twiddle.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;

/** Where one plugin's events go: to each of its instances, of which a mono effect on a stereo signal has two. */
public final class Inlet {
    private volatile Node[] nodes = {};

    public void lead(List<Node> to) {
        nodes = to.toArray(Node[]::new);
    }

    /** Audio thread. */
    void post(long frame, Event event, int rank, double endBar, @Nullable Object owner) {
        for (Node node : nodes) node.schedule.post(frame + node.schedule.delay(), event, rank, endBar, owner);
    }

    /** Audio thread. */
    void glide(long origin, Knob.Reach reach, Cue.Glide glide, int from, int to) {
        for (Node node : nodes) node.schedule.glide(origin + node.schedule.delay(), reach, glide, from, to);
    }
}
