package twiddle.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import twiddle.media.AudioReader;

/** The short sounds in a recording, each of which begins at once and is followed by silence. */
public final class Clicks {
    private static final int SILENT_FRAMES = 500;
    private static final float AUDIBLE = 0.01f;

    /** {@code crossings} counts the changes of sign in its first hundredth of a second, which tells its pitch. */
    public record Click(long frame, float level, int crossings) {}

    private Clicks() {}

    /** By channel. */
    public static List<List<Click>> in(Path file) {
        try (AudioReader reader = AudioReader.open(file)) {
            float[][] channels = new float[reader.channels()][(int) reader.frames()];
            reader.read(channels, (int) reader.frames());
            return Arrays.stream(channels).map(Clicks::in).toList();
        }
    }

    private static List<Click> in(float[] samples) {
        List<Click> clicks = new ArrayList<>();
        for (int i = 0, lastHeard = 0; i < samples.length - SILENT_FRAMES; i++) {
            if (Math.abs(samples[i]) < AUDIBLE) continue;
            if (i - lastHeard > SILENT_FRAMES) {
                int crossings = (int) IntStream.range(i, i + 480)
                        .filter(at -> samples[at] * samples[at + 1] < 0)
                        .count();
                clicks.add(new Click(i, samples[i], crossings));
            }
            lastHeard = i;
        }
        return clicks;
    }

    public static Click nearest(List<Click> clicks, long frame) {
        return clicks.stream()
                .min(Comparator.comparingLong(click -> Math.abs(click.frame - frame)))
                .orElseThrow();
    }
}
