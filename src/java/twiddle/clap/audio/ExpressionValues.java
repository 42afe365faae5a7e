package twiddle.clap.audio;

import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_TUNING;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_VOLUME;

import twiddle.hosting.ValueTable;
import twiddle.processor.Expressions;

/** CLAP's note expressions are in plain units, and twiddle's from 0 to 1. The first six have VST3's IDs and ranges. */
public final class ExpressionValues {
    private static final double MOST_VOLUME = 4;

    private ExpressionValues() {}

    public static double plain(int type, double normalized) {
        if (type == CLAP_NOTE_EXPRESSION_TUNING) return (2 * normalized - 1) * Expressions.TUNING_SEMITONES;
        return type == CLAP_NOTE_EXPRESSION_VOLUME ? MOST_VOLUME * normalized : normalized;
    }

    public static double normalized(int type, double plain) {
        if (type == CLAP_NOTE_EXPRESSION_TUNING) return ValueTable.unit(Expressions.tuning(plain));
        return ValueTable.unit(type == CLAP_NOTE_EXPRESSION_VOLUME ? plain / MOST_VOLUME : plain);
    }
}
