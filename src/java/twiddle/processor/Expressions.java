package twiddle.processor;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/** A feature of plugins whose notes can each be shaped while they sound. Values are normalized. */
public interface Expressions {
    /** VST3's own type for pan, from left at 0 to right at 1. */
    int PAN = 1;

    /** VST3's own type for tuning. */
    int TUNING = 2;
    /** How far tuning goes each way. */
    int TUNING_SEMITONES = 120;

    /** The value of a tuning. */
    static double tuning(double semitones) {
        return 0.5 + semitones / (2 * TUNING_SEMITONES);
    }

    record Type(int id, Key key, String title, String units, double defaultValue, double min, double max, int steps)
            implements Data {
        @Override
        public Object data() {
            return Plain.map(
                    "id",
                    Integer.toUnsignedLong(id),
                    "key",
                    key,
                    "title",
                    title,
                    "units",
                    units,
                    "default",
                    defaultValue,
                    "min",
                    min,
                    "max",
                    max,
                    "steps",
                    steps);
        }
    }

    List<Type> types();

    String text(int type, double value);

    OptionalDouble parse(int type, String text);

    /** The type that each of :x, :y and :pressure on a physical controller drives, where the plugin says. */
    Map<Key, Integer> physical();
}
