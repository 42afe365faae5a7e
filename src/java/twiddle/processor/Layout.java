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

    /** Whether a {@link Block} for one would do for the other. */
    public boolean hasBuffersOf(Layout other) {
        return widths(inputs).equals(widths(other.inputs))
                && widths(outputs).equals(widths(other.outputs))
                && eventInput == other.eventInput
                && eventOutput == other.eventOutput;
    }

    private static List<Integer> widths(List<Bus> buses) {
        return buses.stream().map(bus -> bus.active() ? bus.channels() : 0).toList();
    }

    public Layout timed(int newLatency, long newTail) {
        return new Layout(inputs, outputs, eventInput, eventOutput, doublePrecision, newLatency, newTail);
    }

    /** Whether a plugin's own buffers for one would do for the other, inactive buses included. */
    public boolean hasBusesOf(Layout other) {
        return shape().equals(other.shape());
    }

    private List<Object> shape() {
        return List.of(
                inputs.stream().map(Bus::channels).toList(),
                outputs.stream().map(Bus::channels).toList(),
                eventInput,
                eventOutput);
    }
}
