package twiddle.clap.audio;

import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_REQUIRES_PROCESS;

import java.util.Map;
import twiddle.hosting.IntIndex;
import twiddle.hosting.Teardown;
import twiddle.processor.Changes;

/** Exchanges parameter changes with a plugin outside a block. Main thread, with the audio thread held off. */
public final class ParameterFlush {
    /** A plugin's {@code flush}, given the two lists. */
    public interface Call {
        void accept(long in, long out);
    }

    private ParameterFlush() {}

    /** An active plugin takes some parameters only in a block. Those go on waiting for one. */
    public static void run(ClapExchange exchange, boolean active, Call flush) {
        int skippedFlags = active ? CLAP_PARAM_REQUIRES_PROCESS : 0;
        Map<Integer, Double> waiting = exchange.pending.peekMerged();
        waiting.keySet().removeIf(id -> {
            int place = exchange.table.values.find(id);
            return place == IntIndex.ABSENT || (exchange.table.at(place).flags() & skippedFlags) == 0;
        });
        Teardown lists = new Teardown();
        try {
            EventEncoder input = new EventEncoder(exchange, 0, lists);
            EventDecoder output = new EventDecoder(exchange, false, lists);
            input.addPending(skippedFlags);
            flush.accept(input.out.list.address, output.list.address);
            output.drain(null, 1);
            exchange.pending.commit();
            if (!waiting.isEmpty()) exchange.pending.add(Changes.of(waiting));
        } finally {
            lists.run();
        }
    }
}
