package twiddle.vst3.com;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.LongToIntFunction;
import twiddle.base.Names;
import twiddle.data.Key;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;

/** The two shapes of call by which a plugin writes and reads text. */
public final class PluginTexts {
    /** Room for a plugin that writes a little past the end of its string. */
    private static final int SLACK_BYTES = 1024;

    private PluginTexts() {}

    /** What the call writes to the string it is given; empty if it fails. */
    public static String written(LongToIntFunction call) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long out = scratch.bytes(2L * NativeMemory.STRING128 + SLACK_BYTES);
            return call.applyAsInt(out) == kResultOk ? NativeMemory.getLabel(out) : "";
        }
    }

    /** The number that the call, given the text and a place for one, reads it as. */
    public static OptionalDouble parsed(String text, LongBinaryOperator call) {
        if (text.length() >= NativeMemory.STRING128) return OptionalDouble.empty();
        try (ScratchMemory scratch = new ScratchMemory()) {
            long out = scratch.bytes(Double.BYTES);
            NativeMemory.putDouble(out, Double.NaN);
            boolean ok = call.applyAsLong(scratch.string128(text), out) == kResultOk
                    && Double.isFinite(NativeMemory.getDouble(out));
            return ok ? OptionalDouble.of(NativeMemory.getDouble(out)) : OptionalDouble.empty();
        }
    }

    /** A key for a title that none of those taken has. It is added to them. */
    public static Key distinctKey(String title, String fallback, Set<Key> taken) {
        String base = Names.key(title).isEmpty() ? fallback : Names.key(title);
        Key key = new Key(base);
        for (int n = 2; !taken.add(key); n++) key = new Key(base + "-" + n);
        return key;
    }
}
