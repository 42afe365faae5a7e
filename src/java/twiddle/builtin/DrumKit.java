package twiddle.builtin;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.processor.DrumNames;

/** The sampler's own drums, synthesized once from sines, square waves and seeded noise. */
final class DrumKit {
    private static final int RATE = 48_000;
    private static final int HI_HATS = -1;

    /** Leaves room for three drums at once. */
    private static final double LEVEL = 0.55;

    /** In Hz, and inharmonic. */
    private static final double[] METAL = {211, 317, 379, 503, 571, 823};

    private static final Map<String, Sample> DRUMS = new HashMap<>();
    private static final @Nullable Sample[] BY_NOTE = new Sample[128];

    static {
        add(
                "bd",
                0,
                0.55,
                0.95,
                saturated(
                        1.6, sum(drop(165, 49, 0.028, 0.17), scaled(0.25, struck(0.004, band(2800, 0.8, noise(1)))))));
        add(
                "sd",
                0,
                0.4,
                0.75,
                saturated(
                        1.3,
                        sum(
                                scaled(0.7, drop(260, 182, 0.012, 0.05)),
                                scaled(0.3, drop(400, 327, 0.012, 0.035)),
                                struck(0.075, band(4200, 0.5, noise(2))))));
        add(
                "rim",
                0,
                0.12,
                0.55,
                saturated(
                        2,
                        sum(
                                drop(520, 470, 0.003, 0.011),
                                scaled(0.8, drop(1750, 1690, 0.003, 0.007)),
                                scaled(0.4, struck(0.002, noise(3))))));
        add("cp", 0, 0.45, 0.7, shaped(DrumKit::claps, band(1300, 1.3, noise(4))));
        add("hh", HI_HATS, 0.14, 0.42, struck(0.02, cymbal(1.6, 8500, 5)));
        add("oh", HI_HATS, 0.9, 0.42, struck(0.17, cymbal(1.6, 8000, 5)));
        add("lt", 0, 0.9, 0.75, tom(88));
        add("mt", 0, 0.7, 0.72, tom(128));
        add("ht", 0, 0.6, 0.7, tom(178));
        add(
                "cr",
                0,
                3,
                0.5,
                sum(struck(0.55, cymbal(1.27, 4500, 6)), scaled(0.6, struck(0.12, band(3000, 0.6, noise(7))))));
        add(
                "rd",
                0,
                2.6,
                0.36,
                sum(
                        struck(0.5, cymbal(2.1, 6000, 8)),
                        struck(0.012, cymbal(2.1, 5000, 9)),
                        scaled(0.12, drop(3230, 3230, 1, 0.3)),
                        scaled(0.08, drop(4710, 4710, 1, 0.35))));
        // General MIDI's other kicks, snares, hi-hats, toms and cymbals go to the nearest that there is.
        int[][] others = {
            {35, 36}, {40, 38}, {44, 42}, {41, 45}, {43, 45}, {48, 47}, {52, 49}, {55, 49}, {57, 49}, {53, 51}, {59, 51}
        };
        for (int[] other : others) BY_NOTE[other[0]] = BY_NOTE[other[1]];
    }

    private DrumKit() {}

    static Optional<Sample> named(String name) {
        return Optional.ofNullable(DRUMS.get(name));
    }

    static @Nullable Sample forNote(int note) {
        return BY_NOTE[note];
    }

    /** A sound is a function of seconds, which is asked for each sample in turn. */
    private static void add(String name, int group, double seconds, double peak, DoubleUnaryOperator sound) {
        float[] samples = new float[(int) (seconds * RATE)];
        float highest = 0;
        for (int i = 0; i < samples.length; i++) {
            double ending = Math.min(1, 4.0 * (samples.length - 1 - i) / samples.length);
            samples[i] = (float) (sound.applyAsDouble((double) i / RATE) * ending);
            highest = Math.max(highest, Math.abs(samples[i]));
        }
        for (int i = 0; i < samples.length; i++) samples[i] *= (float) (LEVEL * peak) / highest;
        Sample sample = new Sample(group);
        sample.finish(new Sample.Audio(samples, samples, RATE));
        DRUMS.put(name, sample);
        BY_NOTE[Objects.requireNonNull(DrumNames.NOTES.get(name))] = sample;
    }

    private static DoubleUnaryOperator tom(double hertz) {
        double ring = 15 / hertz;
        return saturated(
                1.2,
                sum(
                        drop(1.55 * hertz, hertz, 0.045, ring),
                        scaled(0.25, drop(2.3 * hertz, 1.59 * hertz, 0.03, ring / 3)),
                        scaled(0.2, struck(0.012, band(1800, 0.7, noise(10))))));
    }

    /** Three hands just before the fourth, which rings on. */
    private static double claps(double time) {
        return time < 0.033 ? StrictMath.exp(-(time % 0.011) / 0.0035) : StrictMath.exp(-(time - 0.033) / 0.06);
    }

    private static DoubleUnaryOperator cymbal(double tuning, double lowest, long seed) {
        DoubleUnaryOperator squares = time -> {
            double total = 0;
            for (double hertz : METAL) total += time * hertz * tuning % 1 < 0.5 ? 1 : -1;
            return total / METAL.length;
        };
        return high(lowest, high(0.7 * lowest, sum(squares, scaled(0.22, noise(seed)))));
    }

    /** A dying sine whose pitch falls from one frequency to another. */
    private static DoubleUnaryOperator drop(double from, double to, double fall, double ring) {
        return struck(
                ring,
                time -> StrictMath.sin(
                        2 * Math.PI * (to * time + (from - to) * fall * (1 - StrictMath.exp(-time / fall)))));
    }

    private static DoubleUnaryOperator noise(long seed) {
        Random random = new Random(seed);
        return _ -> 2 * random.nextDouble() - 1;
    }

    private static DoubleUnaryOperator struck(double ring, DoubleUnaryOperator sound) {
        return shaped(time -> StrictMath.exp(-time / ring), sound);
    }

    private static DoubleUnaryOperator scaled(double level, DoubleUnaryOperator sound) {
        return shaped(_ -> level, sound);
    }

    private static DoubleUnaryOperator shaped(DoubleUnaryOperator level, DoubleUnaryOperator sound) {
        return time -> level.applyAsDouble(time) * sound.applyAsDouble(time);
    }

    private static DoubleUnaryOperator saturated(double drive, DoubleUnaryOperator sound) {
        return time -> StrictMath.tanh(drive * sound.applyAsDouble(time));
    }

    private static DoubleUnaryOperator sum(DoubleUnaryOperator... sounds) {
        return time -> {
            double total = 0;
            for (DoubleUnaryOperator sound : sounds) total += sound.applyAsDouble(time);
            return total;
        };
    }

    private static DoubleUnaryOperator band(double hertz, double q, DoubleUnaryOperator sound) {
        return filtered(hertz, q, false, sound);
    }

    private static DoubleUnaryOperator high(double hertz, DoubleUnaryOperator sound) {
        return filtered(hertz, 0.7, true, sound);
    }

    /** A state-variable filter with trapezoidal integrators. */
    private static DoubleUnaryOperator filtered(double hertz, double q, boolean highPass, DoubleUnaryOperator sound) {
        double g = StrictMath.tan(Math.PI * hertz / RATE);
        double[] state = new double[2];
        return time -> {
            double high = (sound.applyAsDouble(time) - (1 / q + g) * state[0] - state[1]) / (1 + g / q + g * g);
            double band = g * high + state[0];
            state[0] = band + g * high;
            state[1] += 2 * g * band;
            return highPass ? high : band / q;
        };
    }
}
