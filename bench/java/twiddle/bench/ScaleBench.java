package twiddle.bench;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Patterns;
import twiddle.rack.PluginSpecs;
import twiddle.render.Job;
import twiddle.render.Renderer;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Track;

/** Renders of whole sets: on one core and on two, and as the work grows. */
final class ScaleBench {
    private static final int ROUNDS = 5;

    private record Work(LiveSet set, int seconds) {}

    private ScaleBench() {}

    static void cores() throws Exception {
        String input = Workshop.noise(3, 3);
        LiveSet set = LiveSet.EMPTY.edit(editor -> {
            for (int i = 0; i < 8; i++) {
                Key key = new Key("tube-" + i);
                editor.plugins.put(key, PluginSpecs.find("ZamTube", new Options(null, "")));
                editor.setParams(key, Map.of(new Key("tube-drive"), i + 1));
                editor.tracks.put(
                        key, Track.EMPTY.withChain(List.of(Track.ChainItem.of(Keys.INPUT), Track.ChainItem.of(key))));
            }
        });
        boolean[] identical = {true};
        Spread speedUp = Spread.over(ROUNDS, () -> {
            Digest one = new Digest();
            Digest two = new Digest();
            Renderer.render(Job.of(Plain.map("input", input, "threads", 1)), set, Map.of(), one);
            double alone = one.seconds();
            Renderer.render(Job.of(Plain.map("input", input, "threads", 2)), set, Map.of(), two);
            identical[0] &= one.hash == two.hash;
            return alone / two.seconds();
        });
        Report.row(
                "Eight ZamTube tracks: speed on two cores over one",
                speedUp + (identical[0] ? ", identical" : ", DIFFERENT") + " output",
                "at least 1.7",
                speedUp.median() >= 1.7 && identical[0]);
    }

    private static final class Digest extends Stopwatch {
        long hash;

        @Override
        public void write(float[][] samples, int offset, int frames) {
            for (float[] channel : samples) {
                for (int i = offset; i < offset + frames; i++) hash = 31 * hash + Float.floatToRawIntBits(channel[i]);
            }
        }
    }

    static void growth() throws Exception {
        grow("tracks", List.of(1, 10, 100), count -> new Work(synths(count, count), 20));
        grow("patterns", List.of(10, 100, 1000), count -> new Work(synths(count / 10, count), 20));
        grow("minutes", List.of(1, 10), count -> new Work(synths(1, 1), 60 * count));
    }

    private static LiveSet synths(int tracks, int patterns) {
        return LiveSet.EMPTY.edit(editor -> {
            for (int i = 0; i < tracks; i++)
                editor.plugins.put(new Key("s" + i), PluginSpecs.find("Twiddle Synth", new Options(null, "")));
            for (int i = 0; i < patterns; i++) {
                int nth = i / tracks; // so that every track has the same work
                Form line = Form.of("transpose", nth % 48, Form.of("shift", nth / 1000.0, "c2 [e2 g2] ~ b2"));
                editor.patterns.put(new Key("p" + i), Patterns.notes(new Key("s" + i % tracks), line));
            }
        });
    }

    private static void grow(String what, List<Integer> sizes, IntFunction<Work> work) throws Exception {
        Map<Integer, Double> heap = new LinkedHashMap<>();
        for (int size : sizes) heap.put(size, heapMegabytes(work.apply(size)));
        for (int i = 1; i < sizes.size(); i++) {
            int small = sizes.get(i - 1);
            int large = sizes.get(i);
            double factor = (double) large / small;
            Spread time = Spread.over(3, () -> time(work.apply(large)) / time(work.apply(small)));
            Report.row(
                    large + " " + what + " against " + small + ": time; live heap",
                    Report.format("%s; %.1f MB against %.1f", time, heap.get(large), heap.get(small)),
                    Report.format("at most %.0f times", factor),
                    time.median() <= factor && heap.get(large) <= heap.get(small) * factor);
        }
    }

    private static double time(Work work) {
        Stopwatch stopwatch = new Stopwatch();
        render(work, stopwatch);
        return stopwatch.seconds();
    }

    /** All that is live in this JVM as the last block is written. */
    private static double heapMegabytes(Work work) {
        double[] megabytes = {0};
        long[] left = {(long) work.seconds * Workshop.RATE};
        render(work, new Stopwatch() {
            @Override
            public void write(float[][] samples, int offset, int frames) {
                left[0] -= frames;
                if (left[0] > 0) return;
                System.gc();
                megabytes[0] =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
            }
        });
        return megabytes[0];
    }

    private static void render(Work work, Stopwatch stopwatch) {
        Renderer.render(Job.of(Plain.map("seconds", work.seconds, "threads", 1)), work.set, Map.of(), stopwatch);
    }
}
