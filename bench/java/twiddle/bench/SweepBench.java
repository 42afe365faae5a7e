package twiddle.bench;

import java.nio.file.Path;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.worker.IdleWorkers;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Juce;

/**
 * Sweeps against a loop in one JUCE process. Ours is timed from the call to the rows; JUCE's only round its loop, which has
 * no pre-roll and keeps the library loaded. Dexed is in no package, and is measured if it is installed.
 */
final class SweepBench {
    private static final int ROUNDS = 3;
    private static final int POINTS = 2_000;

    private record Case(String plugin, String title, int seconds, boolean fresh, String keys, double target) {}

    private SweepBench() {}

    static void run() throws Exception {
        Case comp = new Case("ZamComp", "Threshold", 1, true, "", 2);
        Report.row("sweep: seconds for two points, the first time", Report.format("%.2f", ours(comp, 2)));
        Spread again = Spread.over(5, () -> ours(comp, 2));
        Report.row("sweep: seconds for two points again", again, "under 0.2", again.median() < 0.2);
        compare(comp);
        compare(new Case("ZamTube", "Tube Drive", 2, false, ":pre-roll 0", 1.7));
        if (Catalog.shared().plugins().stream()
                .noneMatch(plugin -> plugin.name().equals("Dexed"))) {
            Report.row("sweep of Dexed", "not measured: it is not installed");
            return;
        }
        compare(new Case("Dexed", "Cutoff", 1, true, "", 2));
        compare(new Case("Dexed", "Cutoff", 1, true, ":workers 2", 2));
    }

    private static void compare(Case what) throws Exception {
        String name = Report.format(
                "sweep of %s with %s: renders a second over JUCE's",
                what.plugin, what.keys.isEmpty() ? "the defaults" : what.keys);
        double[][] ratios = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            IdleWorkers.endAll();
            double first = ours(what, POINTS);
            double theirs = juce(what);
            ratios[0][round] = theirs / first;
            ratios[1][round] = theirs / ours(what, POINTS);
        }
        for (int i = 0; i < ratios.length; i++) {
            Spread spread = Spread.of(ratios[i]);
            Report.row(
                    name + (i == 0 ? ", on new workers" : ", after a sweep"),
                    spread,
                    "at least " + what.target,
                    spread.median() >= what.target);
        }
    }

    private static double juce(Case what) {
        String bundle = Catalog.shared().find(what.plugin, null).path();
        String said = External.run(Juce.loop(), bundle, what.seconds, POINTS, what.fresh ? 1 : 0, what.title);
        return Workshop.figure(said, "seconds");
    }

    private static double ours(Case what, int points) {
        boolean plays = Catalog.shared().find(what.plugin, null).instrument();
        String sound = plays
                ? ":seconds " + what.seconds
                : Jobs.text(":input %s", Path.of(Workshop.noise(what.seconds, what.seconds)));
        Object job = Jobs.of(
                "{:chain [{:key :fx :plugin \"%s\" %s}] %s :grid {[:fx \"%s\"] (steps %d)} :progress? false %s}",
                what.plugin, plays ? ":note 60" : "", sound, what.title, points, what.keys);
        long began = System.nanoTime();
        ResultsTable rows = SweepOperations.run(job);
        double seconds = (System.nanoTime() - began) / 1e9;
        if (!rows.stream().allMatch(row -> "ok".equals(row.get(new Key("status")))))
            throw new AssertionError("A point failed.");
        return seconds;
    }
}
