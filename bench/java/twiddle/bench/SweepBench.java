package twiddle.bench;

import java.nio.file.Path;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.session.Sweeps;
import twiddle.sweep.Results;
import twiddle.testing.External;
import twiddle.testing.Jobs;
import twiddle.testing.Juce;

/**
 * Sweeps on two workers against a loop in one JUCE process. Ours is timed from the call to the rows, with the start of
 * its workers; JUCE's only round its loop. JUCE's has no pre-roll, so the targets are for a sweep without one.
 */
public final class SweepBench {
    private static final int ROUNDS = 3;

    private record Case(String plugin, String title, int seconds, boolean fresh, double target) {}

    private SweepBench() {}

    /** An argument sets the seconds that each of JUCE's loops should take. */
    public static void main(String[] arguments) {
        run(arguments.length == 0 ? 30 : Double.parseDouble(arguments[0]));
    }

    static void run(double loopSeconds) {
        compare(new Case("ZamTube", "Tube Drive", 2, false, 1.7), loopSeconds);
        compare(new Case("ZamComp", "Threshold", 1, true, 1.0), loopSeconds);
    }

    private static void compare(Case what, double loopSeconds) {
        int points = (int) Math.max(2, loopSeconds * 20 / juce(what, 20));
        Path input = Path.of(Workshop.noise(what.seconds, what.seconds));
        double[] ratios = new double[ROUNDS];
        double theirs = 0;
        for (int round = 0; round < ROUNDS; round++) {
            theirs = juce(what, points);
            ratios[round] = theirs / ours(what, input, points, ":pre-roll 0");
        }
        Spread spread = Spread.of(ratios);
        String name = Report.format("sweep of %s, %d points of %d s: ", what.plugin, points, what.seconds);
        Report.row(
                name + "renders a second over JUCE's",
                spread,
                "at least " + what.target,
                spread.median() >= what.target);
        Report.row(
                name + "the same with the default pre-roll",
                Report.format("%.2f", theirs / ours(what, input, points, "")));
    }

    private static double juce(Case what, int points) {
        String bundle = Catalog.shared().find(what.plugin, null).path();
        return Workshop.figure(
                External.run(Juce.loop(), bundle, what.seconds, points, what.fresh ? 1 : 0, what.title), "seconds");
    }

    private static double ours(Case what, Path input, int points, String more) {
        Object job = Jobs.of(
                "{:chain [{:key :fx :plugin \"%s\"}] :input %s :grid {[:fx \"%s\"] (steps %d)} :workers 2 :progress? false %s}",
                what.plugin, input, what.title, points, more);
        long began = System.nanoTime();
        Results rows = Sweeps.run(job);
        double seconds = (System.nanoTime() - began) / 1e9;
        if (!rows.stream().allMatch(row -> "ok".equals(row.get(new Key("status")))))
            throw new AssertionError("A point failed.");
        return seconds;
    }
}
