package twiddle.clap;

import static twiddle.ffm.NativeMemory.getDouble;
import static twiddle.ffm.NativeMemory.getUtf8;
import static twiddle.ffm.NativeMemory.putDouble;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import twiddle.clap.abi.SettingStructs.PluginParams;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.ValueTable;
import twiddle.param.Conversions;

/** A plugin's conversions between normalized values, plain ones and text. */
record ClapConversions(ClapPlugin plugin) implements Conversions {
    private static final int TEXT_BYTES = 256;

    /** Room for a plugin that writes a little past the end of its string. */
    private static final int SLACK_BYTES = 1024;

    @Override
    public double toPlain(int id, double normalized) {
        return plugin.controls.range(id).plain(ValueTable.unit(normalized));
    }

    @Override
    public double toNormalized(int id, double plain) {
        return plugin.controls.range(id).normalized(plain);
    }

    @Override
    public String text(int id, double normalized) {
        return plugin.call(() -> {
            // JUCE's older plugins show their current value, whatever they are asked about.
            if (plugin.isWaitingFor(id)) plugin.deliverIfInactive();
            try (ScratchMemory scratch = new ScratchMemory()) {
                long out = scratch.bytes(TEXT_BYTES + SLACK_BYTES);
                boolean ok = plugin.instance.askWith(
                        plugin.controls.functions,
                        PluginParams.value_to_text,
                        toPlain(id, normalized),
                        id,
                        out,
                        TEXT_BYTES);
                return ok ? getUtf8(out, TEXT_BYTES).strip() : "";
            }
        });
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        if (text.length() >= TEXT_BYTES) return OptionalDouble.empty();
        return plugin.call(() -> {
            try (ScratchMemory scratch = new ScratchMemory()) {
                long out = scratch.bytes(Double.BYTES);
                putDouble(out, Double.NaN);
                boolean ok = plugin.instance.ask(
                        plugin.controls.functions, PluginParams.text_to_value, id, scratch.utf8(text), out);
                return ok && Double.isFinite(getDouble(out))
                        ? OptionalDouble.of(toNormalized(id, getDouble(out)))
                        : OptionalDouble.empty();
            }
        });
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return plugin.call(work);
    }
}
