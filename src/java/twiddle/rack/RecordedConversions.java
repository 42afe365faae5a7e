package twiddle.rack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.TextTable;
import twiddle.processor.Changes;
import twiddle.processor.Plugin;

/**
 * A plugin's conversions, corrected for parameters whose text always shows the current value, as in Dexed and other
 * older JUCE plugins. The texts of such parameters are recorded by setting them on a spare instance.
 */
final class RecordedConversions implements Conversions {
    private static final double[] ASKED_POSITIONS = {0, 0.3, 0.7, 1};
    /** Automation may move the current value between two questions. */
    private static final int ASKING_ROUNDS = 3;

    private final Plugin plugin;
    private final Conversions own;
    private final Map<Integer, TextTable> inUse = new ConcurrentHashMap<>();

    RecordedConversions(Plugin plugin) {
        this.plugin = plugin;
        own = plugin.conversions();
    }

    @Override
    public Optional<TextTable> recordedTexts(ParamInfo p) {
        if (!own.batch(() -> needsRecording(own, p))) return Optional.empty();
        TextTableCache cache = TextTableCache.of(plugin.info());
        if (!cache.tables().containsKey(p.id()))
            cache.add(record(p, cache.tables().keySet()));
        Optional<TextTable> table =
                Optional.ofNullable(cache.tables().get(p.id())).filter(found -> !found.isConstant());
        table.ifPresent(found -> inUse.put(p.id(), found));
        return table;
    }

    /** Not one whose plain conversion tells its range already, nor one that does more than hold a value. */
    private static boolean needsRecording(Conversions plugin, ParamInfo p) {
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
    private Map<Integer, TextTable> record(ParamInfo wanted, Set<Integer> known) {
        Map<Integer, TextTable> tables = new HashMap<>();
        try (Plugin spare = plugin.sibling()) {
            Conversions its = spare.conversions();
            for (ParamInfo p : spare.parameters().all()) {
                if (known.contains(p.id())) continue;
                if (p.id() == wanted.id() || its.batch(() -> needsRecording(its, p))) {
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

    @Override
    public String text(int id, double normalized) {
        TextTable table = inUse.get(id);
        return table == null ? own.text(id, normalized) : table.text(normalized);
    }

    /** The table is exact for steps, and the plugin's own text may be a block behind. */
    @Override
    public String currentText(int id, double normalized) {
        TextTable table = inUse.get(id);
        return table == null || table.steps() == 0 ? own.text(id, normalized) : table.text(normalized);
    }

    @Override
    public double toPlain(int id, double normalized) {
        return own.toPlain(id, normalized);
    }

    @Override
    public double toNormalized(int id, double plain) {
        return own.toNormalized(id, plain);
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        return own.parse(id, text);
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return own.batch(work);
    }
}
