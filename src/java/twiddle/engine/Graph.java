package twiddle.engine;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A patch laid out as arrays for the audio thread, possibly in the middle of a crossfade from the last one. */
final class Graph {
    final NodeStep[] steps;
    final Node output;
    final Solo solo;
    final ReadySteps ready;
    private final RemoteDeadline[] remoteDeadlines;

    private final Node[] leaving;
    private final Patch.Link[] unlinked;
    private final long fadeEnd;
    private long age;
    private volatile boolean settled;

    Graph(List<NodeStep> steps, Patch patch, List<Node> leaving, List<Patch.Link> unlinked, long fadeEnd) {
        this.steps = steps.toArray(NodeStep[]::new);
        ready = new ReadySteps(this.steps);
        remoteDeadlines = steps.stream()
                .map(step -> step.node.remoteDeadline)
                .filter(Objects::nonNull)
                .toArray(RemoteDeadline[]::new);
        this.output = patch.output();
        this.solo = patch.solo();
        this.leaving = leaving.toArray(Node[]::new);
        this.unlinked = unlinked.toArray(Patch.Link[]::new);
        this.fadeEnd = fadeEnd;
    }

    /** Whether the audio thread has taken this graph and played its crossfades to the end. Any thread. */
    boolean isSettled() {
        return settled;
    }

    void takeOver(Graph previous) {
        for (NodeStep step : previous.steps) step.wire(false);
        for (NodeStep step : steps) step.wire(true);
        for (Node node : leaving) {
            node.schedule.releaseNow(null);
            node.wire(false, node.schedule.delay());
        }
        for (Patch.Link link : unlinked) link.to().schedule.releaseNow(link.from());
    }

    /** Ends the notes of one cue sequence, or with null all notes, at a frame. */
    void release(long frame, @Nullable Object owner) {
        for (NodeStep step : steps) step.node.schedule.release(frame, owner);
    }

    void run(int step, BlockClock clock, long start, int frames, long deadline) {
        steps[step].run(clock, start, frames, age, deadline);
    }

    void endBlock(int frames) {
        for (RemoteDeadline deadline : remoteDeadlines) deadline.blockFinished();
        age += frames;
        if (age >= fadeEnd && !settled) settled = true;
    }
}
