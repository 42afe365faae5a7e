package twiddle.catalog;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import twiddle.base.ChildJvm;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;

/**
 * Tries bundles in child processes. Many share a process, since starting one costs more than most plugins do; but a
 * failure counts only against a bundle that came first in its process, where nothing else can have caused it.
 */
record Scanner(Duration limit) {
    @Limit("Seconds a plugin may take over one step of being scanned; then it is listed as failed")
    static final int MAX_SECONDS = 20;

    /** A bundle that is slow behind others gets the full limit on its second try, so the first can be short. */
    private static final int SHARED_FRACTION = 4;

    private static final int BUNDLES_PER_PROCESS = 64;

    /** The host's own time limit is lifted, since the scanner's is the one that tells a hang from a refusal. */
    private static final List<String> OPTIONS = List.of("-XX:TieredStopAtLevel=1", "-Dtwiddle.pluginTimeout=86400");

    void scan(List<Bundle> bundles, BiConsumer<Bundle, Verdict> report) {
        for (int next = 0; next < bundles.size(); ) {
            next += scanSome(bundles.subList(next, Math.min(bundles.size(), next + BUNDLES_PER_PROCESS)), report);
        }
    }

    /** Returns how many it settled, at least one. */
    private int scanSome(List<Bundle> bundles, BiConsumer<Bundle, Verdict> report) {
        List<String> stamps = bundles.stream().map(Bundle::stamp).toList();
        ProcessBuilder command = ChildJvm.command(ScanWorker.class, OPTIONS, List.of());
        try (var child = new ChildProcess<>(command, ScanWorker.Bundles.class, ScanWorker.Report.class)) {
            child.send(new ScanWorker.Bundles(bundles));
            for (int i = 0; i < bundles.size(); i++) {
                Verdict verdict = awaitVerdict(child, stamps.get(i), i == 0 ? limit : limit.dividedBy(SHARED_FRACTION));
                if (verdict.failed() && i > 0) return i;
                report.accept(bundles.get(i), verdict);
                if (verdict.failed()) return 1;
            }
            return bundles.size();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The scan for plugins was interrupted.", e);
        }
    }

    private static Verdict awaitVerdict(ChildProcess<?, ScanWorker.Report> child, String stamp, Duration stepLimit)
            throws InterruptedException {
        String step = "";
        ChildProcess.Outcome<ScanWorker.Report> outcome = child.next(stepLimit);
        for (; outcome instanceof ChildProcess.Received(ScanWorker.Report report); outcome = child.next(stepLimit)) {
            switch (report) {
                case ScanWorker.NextStep next -> step = next.description();
                case ScanWorker.Finished finished -> {
                    return finished.verdict();
                }
            }
        }
        if (!child.hasStarted())
            throw new TwiddleException("The process that scans plugins did not start." + child.lastOutput());
        if (!(outcome instanceof ChildProcess.Ended<?> ended)) {
            return Verdict.bad(stamp, "It hung for " + stepLimit.toSeconds() + " s while " + step + ".", true);
        }
        if (ended.wasKilled()) throw new TwiddleException("The scan for plugins was stopped by a signal. Try again.");
        return Verdict.bad(stamp, "It crashed while " + step + "." + child.lastOutput(), true);
    }
}
