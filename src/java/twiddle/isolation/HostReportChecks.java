package twiddle.isolation;

import java.util.List;
import java.util.Objects;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.processor.Bus;
import twiddle.processor.Layout;

/** Refuses descriptions from a child that no plugin could have given, before the engine sizes its buffers by them. */
final class HostReportChecks {
    @Limit("Channels over all buses of an isolated plugin, in each direction")
    static final int MAX_CHANNELS = 4096;

    @Limit("Latency of an isolated plugin, in frames")
    static final int MAX_LATENCY = 1 << 22;

    private HostReportChecks() {}

    static Layout checked(Layout layout) {
        Plain.integer(layout.latency(), "The latency of an isolated plugin", 0, MAX_LATENCY);
        Plain.integer(layout.tail(), "A tail", 0, Layout.INFINITE_TAIL);
        for (List<Bus> buses : List.of(layout.inputs(), layout.outputs())) {
            long channels = 0;
            for (Bus bus : buses) {
                Objects.requireNonNull(bus.name());
                channels += Math.max(1, Plain.integer(bus.channels(), "The channels of a bus", 0, MAX_CHANNELS));
            }
            Plain.integer(channels, "The channels of an isolated plugin", 0, MAX_CHANNELS);
            if (!buses.isEmpty() && buses.getFirst().main() && !buses.getFirst().active())
                throw new TwiddleException("A main bus is off.");
        }
        return layout;
    }

    static List<ParamInfo> checked(List<ParamInfo> parameters) {
        for (ParamInfo p : parameters) {
            Objects.requireNonNull(p.title());
            Objects.requireNonNull(p.units());
            Plain.integer(p.steps(), "The steps of a parameter", 0, Integer.MAX_VALUE);
            Plain.number(p.defaultNormalized(), "A default", 0, 1);
        }
        return parameters;
    }

    static double normalized(double value) {
        return value >= 1 ? 1 : value > 0 ? value : 0;
    }
}
