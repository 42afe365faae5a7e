package twiddle.engine;

import java.util.List;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Processor;

/** Nodes at the edge of a patch, where sound and events come from or go to a device or a file. */
public final class Terminals {
    /** The processor of a node whose mixed input is all that is wanted of it. */
    static final Processor NOTHING = _ -> {};

    private Terminals() {}

    public static Node source(Engine engine, int channels, Processor fill) {
        return engine.terminal(fill, new Layout(List.of(), bus(channels), false, false, false, 0, 0));
    }

    public static Node sink(Engine engine, int channels) {
        return engine.terminal(NOTHING, new Layout(bus(channels), List.of(), false, false, false, 0, 0));
    }

    /** A node with no audio, which emits events and takes none. */
    public static Node eventSource(Engine engine, Processor processor) {
        return engine.terminal(processor, new Layout(List.of(), List.of(), false, true, false, 0, 0));
    }

    /** A node with no audio, which takes events and may emit them. */
    public static Node events(Engine engine, Processor processor) {
        return engine.terminal(processor, new Layout(List.of(), List.of(), true, true, false, 0, 0));
    }

    /** A further way out of a patch, for sound or, with no channels, for events. It is kept in step with the output. */
    public static Node sideOutput(Engine engine, int channels, Processor take) {
        Node node = channels == 0
                ? events(engine, take)
                : engine.terminal(take, new Layout(bus(channels), List.of(), false, false, false, 0, 0));
        node.lagsWithOutput = true;
        return node;
    }

    private static List<Bus> bus(int channels) {
        return List.of(new Bus("Main", channels, true, true, true));
    }
}
