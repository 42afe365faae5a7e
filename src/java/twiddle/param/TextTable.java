package twiddle.param;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Options;
import twiddle.data.Plain;

/**
 * What a parameter showed as it was set from 0 to 1.
 *
 * @param steps as in {@link ParamInfo}, as far as could be found
 * @param texts each by the first of the {@link #INTERVALS} + 1 evenly spaced places at which it showed
 */
public record TextTable(int steps, NavigableMap<Integer, String> texts) implements Data {
    /** Two to a step, for as many steps as are ever listed. */
    public static final int INTERVALS = 512;

    private static final int MOST_STEPS = INTERVALS / 2;

    /**
     * @param show sets the parameter and gives its text
     * @param soundsAlike whether two normalized values leave the plugin in the same state
     */
    public static TextTable record(ParamInfo p, DoubleFunction<String> show, BiPredicate<Double, Double> soundsAlike) {
        NavigableMap<Integer, String> texts = new TreeMap<>();
        for (int place = 0; place <= INTERVALS; place++) {
            String text = show.apply(position(place));
            if (texts.isEmpty() || !texts.lastEntry().getValue().equals(text)) texts.put(place, text);
        }
        TextTable stepped = new TextTable(texts.size() - 1, texts);
        return p.steps() == 0 && stepped.hasTheseSteps(soundsAlike) ? stepped : new TextTable(p.steps(), texts);
    }

    /** A knob that shows whole percent has as many texts as one with a hundred steps, but differs between them. */
    private boolean hasTheseSteps(BiPredicate<Double, Double> soundsAlike) {
        if (steps == 0 || steps > MOST_STEPS) return false;
        List<Integer> starts = List.copyOf(texts.keySet());
        for (int step = 0; step <= steps; step++) {
            if (!starts.get(step).equals(texts.floorKey(place((double) step / steps)))) return false;
        }
        if (texts.values().stream().anyMatch(text -> Quantity.read(text, false).isEmpty())) return true;
        int middle = steps / 2;
        return soundsAlike.test(position(starts.get(middle)), position(starts.get(middle + 1) - 1));
    }

    public boolean isConstant() {
        return texts.size() == 1;
    }

    public String text(double normalized) {
        return texts.floorEntry(place(Mapping.clamp(normalized))).getValue();
    }

    /** Only 0 and 1 stand for the ends, since some switches are on or off there alone. */
    private static int place(double normalized) {
        int nearest = (int) Math.round(normalized * INTERVALS);
        return normalized == 0 || normalized == 1 ? nearest : Math.clamp(nearest, 1, INTERVALS - 1);
    }

    private static double position(int place) {
        return (double) place / INTERVALS;
    }

    @Override
    public Object data() {
        return Plain.map("steps", steps, "texts", texts);
    }

    public static TextTable read(Object data) {
        Options table = new Options(data, "a parameter's texts", "steps", "texts");
        NavigableMap<Integer, String> texts = new TreeMap<>();
        table.entries("texts")
                .forEach((place, text) ->
                        texts.put((int) Plain.integer(place, "A place", 0, INTERVALS), Plain.string(text, "A text")));
        if (!texts.containsKey(0)) throw new TwiddleException("A parameter's texts must start at 0.");
        return new TextTable(table.integer("steps", 0, 0, Integer.MAX_VALUE), texts);
    }
}
