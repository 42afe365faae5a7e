package twiddle.processor.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import twiddle.base.Limit;
import twiddle.data.Plain;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Setup;

/** A user's processor, set up and given its state, with what it then said about itself. */
record ProcessorInstance(AudioProcessor processor, Setup setup, Layout layout) {
    @Limit("Buses of a JVM processor in each direction, and channels in each bus")
    static final int MAX_CHANNELS = 64;

    @Limit("Latency of a JVM processor, in frames")
    static final int MAX_LATENCY = 1 << 20;

    static ProcessorInstance of(Definition definition, Setup setup, byte[] state) {
        AudioProcessor processor = definition.attempt("be set up", () -> {
            AudioProcessor fresh = definition.factory().get();
            fresh.setUp(setup.sampleRate(), setup.maxBlock());
            return fresh;
        });
        if (state.length > 0) {
            definition.attempt("load its state", () -> {
                processor.loadState(state.clone());
                return processor;
            });
        }
        return new ProcessorInstance(processor, setup, definition.attempt("be set up", () -> layout(processor, setup)));
    }

    private static Layout layout(AudioProcessor processor, Setup setup) {
        return new Layout(
                buses("Input", processor.inputs(), setup.auxInputs()),
                buses("Output", processor.outputs(), setup.auxOutputs()),
                processor.midiIn(),
                processor.midiOut(),
                false,
                (int) Plain.integer(processor.latency(), "The latency", 0, MAX_LATENCY),
                Plain.integer(processor.tail(), "The tail", 0, Layout.INFINITE_TAIL));
    }

    private static List<Bus> buses(String name, int[] widths, Set<Integer> active) {
        Plain.integer(widths.length, "The number of buses", 0, MAX_CHANNELS);
        List<Bus> buses = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            int channels = (int) Plain.integer(widths[i], "The channels of a bus", 1, MAX_CHANNELS);
            boolean main = i == 0;
            buses.add(new Bus(main ? name : name + " " + (i + 1), channels, main, main, main || active.contains(i)));
        }
        return buses;
    }
}
