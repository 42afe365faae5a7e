package twiddle.synth;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Measurements of what the synth played. */
final class Ear {
    private Ear() {}

    static float[] from(float[] sound, int millis) {
        return Arrays.copyOfRange(sound, millis * Player.RATE / 1000, sound.length);
    }

    static double peak(float[] sound) {
        return IntStream.range(0, sound.length)
                .mapToDouble(i -> Math.abs(sound[i]))
                .max()
                .orElseThrow();
    }

    /** The size of the difference between two sounds, where 1 is as large as the first. */
    static double difference(float[] a, float[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                        .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                        .sum()
                / IntStream.range(0, a.length).mapToDouble(i -> a[i] * a[i]).sum());
    }

    /** The sharpest corner in the waveform. A click has a far sharper one than a low sine does. */
    static double sharpest(float[] sound) {
        return IntStream.range(2, sound.length)
                .mapToDouble(i -> Math.abs(sound[i] - 2 * sound[i - 1] + sound[i - 2]))
                .max()
                .orElseThrow();
    }

    /** The amplitude at one frequency, through a window (Hann, squared) that leaks almost nothing. */
    static double amplitude(float[] sound, double hertz) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < sound.length; i++) {
            double windowed = sound[i] * Math.pow(Math.sin(Math.PI * i / sound.length), 4);
            re += windowed * Math.cos(2 * Math.PI * hertz * i / Player.RATE);
            im += windowed * Math.sin(2 * Math.PI * hertz * i / Player.RATE);
        }
        return Math.hypot(re, im) * 16 / 3 / sound.length;
    }

    /** The frequency of a sine, from its first and last rising zero crossings. */
    static double frequency(float[] sine) {
        double[] crossings = IntStream.range(1, sine.length)
                .filter(i -> sine[i - 1] < 0 && sine[i] >= 0)
                .mapToDouble(i -> i - sine[i] / (double) (sine[i] - sine[i - 1]))
                .toArray();
        return Player.RATE * (crossings.length - 1.0) / (crossings[crossings.length - 1] - crossings[0]);
    }

    static double hertz(double key) {
        return 440 * Math.pow(2, (key - 69) / 12);
    }
}
