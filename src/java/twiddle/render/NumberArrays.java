package twiddle.render;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/** Users' arrays and lists of numbers, all of which must be finite. */
final class NumberArrays {
    private NumberArrays() {}

    static float[] floats(@Nullable Object given, String what) {
        if (given instanceof float[] floats) {
            for (int i = 0; i < floats.length; i++) if (!Float.isFinite(floats[i])) throw notFinite(what, floats[i], i);
            return floats;
        }
        double[] doubles = doubles(given, what);
        float[] floats = new float[doubles.length];
        for (int i = 0; i < floats.length; i++) floats[i] = (float) doubles[i];
        return floats(floats, what);
    }

    static double[] doubles(@Nullable Object given, String what) {
        double[] doubles = switch (given) {
            case double[] array -> array;
            case float[] array ->
                IntStream.range(0, array.length).mapToDouble(i -> array[i]).toArray();
            case List<?> list ->
                list.stream()
                        .mapToDouble(item -> Plain.number(item, what + ", item by item,"))
                        .toArray();
            case null, default -> throw Plain.expected(what, "an array of floats", given);
        };
        for (int i = 0; i < doubles.length; i++) if (!Double.isFinite(doubles[i])) throw notFinite(what, doubles[i], i);
        return doubles;
    }

    private static TwiddleException notFinite(String what, double value, int index) {
        return new TwiddleException(what + " has " + value + " at index " + index + ".");
    }
}
