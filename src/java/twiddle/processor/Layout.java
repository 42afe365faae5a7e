package twiddle.processor;

import java.util.List;

/** A plugin's buses, and its latency and tail in frames. A main bus comes first in its list. */
public record Layout(
        List<Bus> inputs,
        List<Bus> outputs,
        boolean eventInput,
        boolean eventOutput,
        boolean doublePrecision,
        int latency,
        long tail) {
    public static final long INFINITE_TAIL = Long.MAX_VALUE;

    public Layout {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }

    /** Channels of the main input; 0 where there is none. */
    public int mainInputs() {
        return !inputs.isEmpty() && inputs.getFirst().main() ? inputs.getFirst().channels() : 0;
    }

    /** Channels of the first output; 0 where there is none. */
    public int mainOutputs() {
        return outputs.isEmpty() ? 0 : outputs.getFirst().channels();
    }
}
