package twiddle.rack;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.TextTable;
import twiddle.processor.Plugin;
import twiddle.processor.TextRecording;

/**
 * A plugin's conversions, corrected for parameters whose text always shows the current value, as in Dexed and other
 * older JUCE plugins. The texts of such parameters are recorded by setting them on a spare instance.
 */
final class RecordedConversions implements Conversions {
    private final Plugin plugin;
    private final Conversions own;
    private final Map<Integer, TextTable> inUse = new ConcurrentHashMap<>();

    RecordedConversions(Plugin plugin) {
        this.plugin = plugin;
        own = plugin.conversions();
    }

    @Override
    public Optional<TextTable> recordedTexts(ParamInfo p) {
        if (!own.batch(() -> TextRecording.isNeeded(own, p))) return Optional.empty();
        TextTableCache cache = TextTableCache.of(plugin.info());
        if (!cache.tables().containsKey(p.id()))
            cache.add(plugin.recordTexts(p.id(), cache.tables().keySet()));
        Optional<TextTable> table =
                Optional.ofNullable(cache.tables().get(p.id())).filter(found -> !found.isConstant());
        table.ifPresent(found -> inUse.put(p.id(), found));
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

    @Override
    public <T> T batchAbout(int id, double[] positions, Supplier<T> work) {
        return own.batchAbout(id, positions, work);
    }
}
