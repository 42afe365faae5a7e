package twiddle.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How many ZamTube tracks twiddle holds live, on one core and on two. */
final class LiveCoresBench {
    private static final int FRAMES = 256;

    /** Not none, since the machine's own stalls make a few long callbacks at any load. */
    private static final double LONG_SHARE = 0.02;

    private LiveCoresBench() {}

    static void run() throws Exception {
        double[] ratios = new double[3];
        List<String> counts = new ArrayList<>();
        for (int round = 0; round < ratios.length; round++) {
            int one = held("0");
            int two = held("0,1");
            ratios[round] = (double) two / one;
            counts.add(two + " and " + one);
        }
        Spread ratio = Spread.of(ratios);
        Report.row(
                "ZamTube tracks held live at 256 frames, two cores over one",
                ratio + ": " + String.join("; ", counts),
                "at least 1.6",
                ratio.median() >= 1.6);
    }

    /** Adds tracks until three tries in a row have too many long callbacks. */
    private static int held(String cores) throws IOException, InterruptedException {
        try (JackRig rig = new JackRig(FRAMES, "taskset", "-c", cores)) {
            rig.repl.value("(plugin :s \"Twiddle Synth\") (play :a (notes :s \"c3*4\"))");
            int tracks = 0;
            do {
                rig.repl.value("(plugin :tube%1$d \"ZamTube\") (track :t%1$d [:s 0] :tube%1$d)".formatted(tracks++));
            } while (holds(rig, 3));
            return tracks - 1;
        }
    }

    private static boolean holds(JackRig rig, int tries) throws InterruptedException {
        String before = rig.repl.value("(status)");
        if (Workshop.figure(before, ":load") < 0.4) return true;
        Thread.sleep(Duration.ofSeconds(2));
        String after = rig.repl.value("(status)");
        ToDoubleFunction<String> grown = key -> Workshop.figure(after, key) - Workshop.figure(before, key);
        return grown.applyAsDouble(":overruns") <= LONG_SHARE * grown.applyAsDouble(":callbacks")
                || (tries > 1 && holds(rig, tries - 1));
    }
}
