package twiddle.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes an engine from one patch to the next without a click. One thread at a time changes it. */
public final class Patcher {
    private static final double FADE_SECONDS = 0.01;

    private final Engine engine;
    private volatile Alignment current;
    private volatile Graph graph;

    Patcher(Engine engine) {
        this.engine = engine;
        Node nowhere = Terminals.sink(engine, 2);
        Patch empty = new Patch(Map.of(nowhere, 0), List.of(), List.of(), nowhere, new Solo(List.of()));
        current = new Alignment(empty, Map.of(), engine.maxFrames());
        graph = Transition.steady(current, engine.maxFrames());
    }

    Graph graph() {
        return graph;
    }

    /** The patch that was last given. */
    public Patch patch() {
        return current.patch;
    }

    /** Frames by which the output lags the timeline. */
    public int latency() {
        Alignment now = current;
        return now.inputDelay(now.patch.output());
    }

    /** Whether events pass between nodes. Their limits hold for each block, so blocks must then be made singly. */
    public boolean hasLinks() {
        return !current.patch.links().isEmpty();
    }

    /** Frames by which a node's input lags the timeline. */
    public int delayInto(Node node) {
        return current.inputDelay(node);
    }

    /**
     * Returns once the old patch has faded out and the audio thread has let go of it.
     *
     * @param meanwhile runs as soon as the new nodes take events
     */
    public void change(Patch patch, Runnable meanwhile) {
        Alignment next = new Alignment(patch, current.cables, engine.maxFrames());
        boolean fades = engine.isRunning() && !isQuiet(current, next);
        if (fades && !transitionTo(next).isPossible()) change(shared(current.patch, patch), () -> {});
        publish(
                next,
                fades ? transitionTo(next).graph(engine.maxFrames()) : Transition.steady(next, engine.maxFrames()));
        try {
            meanwhile.run();
        } finally {
            awaitSettled();
            if (fades) publish(next, Transition.steady(next, engine.maxFrames()));
            awaitSettled();
        }
    }

    /** Whether a change leaves every connection as it is, so that there is nothing to fade. */
    private static boolean isQuiet(Alignment from, Alignment to) {
        return from.cables.keySet().equals(to.cables.keySet())
                && from.patch.links().equals(to.patch.links());
    }

    private Transition transitionTo(Alignment next) {
        return new Transition(current, next, (int) (FADE_SECONDS * engine.rate()));
    }

    /** The old patch with only the connections that the new one has too. */
    private static Patch shared(Patch old, Patch next) {
        Set<Patch.Wire> kept = Set.copyOf(next.wires());
        return new Patch(
                old.latencies(),
                old.wires().stream().filter(kept::contains).toList(),
                old.links().stream().filter(next.links()::contains).toList(),
                old.output(),
                old.solo());
    }

    private void publish(Alignment alignment, Graph next) {
        current = alignment;
        graph = next;
    }

    /** Going on without a stalled device is safe: a closed plugin's processor is inert. */
    private void awaitSettled() {
        boolean _ = AudioThreadWait.until(() -> graph.isSettled() || !engine.isRunning());
    }
}
