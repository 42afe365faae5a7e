package twiddle.processor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.TextTable;

/** Finds the texts of parameters that always show their current value, by setting them on a spare instance. */
public final class TextRecording {
    private static final double[] ASKED_POSITIONS = {0, 0.3, 0.7, 1};
    /** Automation may move the current value between two questions. */
    private static final int ASKING_ROUNDS = 3;

    private TextRecording() {}

    /** Not one whose plain conversion tells its range already, nor one that does more than hold a value. */
    public static boolean isNeeded(Conversions plugin, ParamInfo p) {
        if (p.is(Flag.READ_ONLY) || p.is(Flag.HIDDEN) || p.is(Flag.PROGRAM_CHANGE)) return false;
        if (Arrays.stream(ASKED_POSITIONS).anyMatch(at -> plugin.toPlain(p.id(), at) != at)) return false;
        return IntStream.range(0, ASKING_ROUNDS).anyMatch(_ -> {
            String first = plugin.text(p.id(), 0);
            return !first.isEmpty()
                    && Arrays.stream(ASKED_POSITIONS)
                            .allMatch(at -> plugin.text(p.id(), at).equals(first));
        });
    }

    /** All that are still missing, since loading the spare instance costs more than any one of them. */
    static Map<Integer, TextTable> record(Plugin plugin, int wanted, Set<Integer> known) {
        Map<Integer, TextTable> tables = new HashMap<>();
        try (Plugin spare = plugin.sibling()) {
            Conversions its = spare.conversions();
            for (ParamInfo p : spare.parameters().all()) {
                if (known.contains(p.id())) continue;
                if (p.id() == wanted || its.batch(() -> isNeeded(its, p))) {
                    tables.put(p.id(), its.batch(() -> record(spare, p)));
                }
            }
        }
        return tables;
    }

    private static TextTable record(Plugin spare, ParamInfo p) {
        double initial = spare.value(p.id());
        DoubleFunction<String> show = position -> {
            spare.set(Changes.of(Map.of(p.id(), position)));
            return spare.conversions().text(p.id(), position);
        };
        DoubleFunction<byte[]> stateAt = position -> {
            spare.set(Changes.of(Map.of(p.id(), position)));
            return spare.save().component();
        };
        TextTable table = TextTable.record(p, show, (a, b) -> Arrays.equals(stateAt.apply(a), stateAt.apply(b)));
        spare.set(Changes.of(Map.of(p.id(), initial)));
        return table;
    }
}
