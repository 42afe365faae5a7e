package twiddle.bench;

import java.nio.file.Path;
import java.util.List;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.sweep.results.ResultsTable;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Juce;

/**
 * Sweeps on two workers against a loop in one JUCE process. Ours is timed from the call to the rows, with the start of
 * its workers; JUCE's only round its loop. The targets are for the same work: JUCE's loop has no pre-roll, and where it
 * makes new instances it keeps their library loaded.
 */
final class SweepBench {
    private static final int ROUNDS = 3;

    private record Case(
            String plugin, String title, int points, int seconds, boolean fresh, String keys, double target) {}

    private SweepBench() {}

    static void run() throws Exception {
        Case tube = new Case("ZamTube", "Tube Drive", 2_000, 2, false, ":pre-roll 0", 1.7);
        Case comp = new Case("ZamComp", "Threshold", 20_000, 1, true, ":pre-roll 0 :isolation :instance", 1.0);
        Report.row("sweep: seconds for two points", Spread.over(ROUNDS, () -> ours(comp, 2, "")));
        compare(tube, List.of(""));
        Case brief = new Case("ZamTube", "Tube Drive", 200, 2, false, tube.keys, tube.target);
        Report.row(name(brief, brief.keys), Report.format("%.2f", juce(brief, 200) / ours(brief, 200, brief.keys)));
        compare(comp, List.of(":pre-roll 0", ""));
    }

    private static void compare(Case what, List<String> otherKeys) {
        double[] theirs = new double[ROUNDS];
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            theirs[round] = juce(what, what.points);
            ratios[round] = theirs[round] / ours(what, what.points, what.keys);
        }
        Spread spread = Spread.of(ratios);
        Report.row(name(what, what.keys), spread, "at least " + what.target, spread.median() >= what.target);
        for (String keys : otherKeys) {
            Report.row(
                    name(what, keys),
                    Report.format("%.2f", Spread.of(theirs).median() / ours(what, what.points, keys)));
        }
    }

    private static String name(Case what, String keys) {
        return Report.format(
                "sweep of %s, %d points of %d s, with %s: renders a second over JUCE's",
                what.plugin, what.points, what.seconds, keys.isEmpty() ? "the defaults" : keys);
    }

    private static double juce(Case what, int points) {
        String bundle = Catalog.shared().find(what.plugin, null).path();
        return Workshop.figure(
                External.run(Juce.loop(), bundle, what.seconds, points, what.fresh ? 1 : 0, what.title), "seconds");
    }

    private static double ours(Case what, int points, String more) {
        Path input = Path.of(Workshop.noise(what.seconds, what.seconds));
        Object job = Jobs.of(
                "{:chain [{:key :fx :plugin \"%s\"}] :input %s :grid {[:fx \"%s\"] (steps %d)} :workers 2 :progress? false %s}",
                what.plugin, input, what.title, points, more);
        long began = System.nanoTime();
        ResultsTable rows = SweepOperations.run(job);
        double seconds = (System.nanoTime() - began) / 1e9;
        if (!rows.stream().allMatch(row -> "ok".equals(row.get(new Key("status")))))
            throw new AssertionError("A point failed.");
        return seconds;
    }
}
