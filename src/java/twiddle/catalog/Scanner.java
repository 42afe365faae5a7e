package twiddle.catalog;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import twiddle.base.Limit;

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

    void scan(List<Bundle> bundles, BiConsumer<Bundle, Verdict> report) {
        for (int next = 0; next < bundles.size(); ) {
            next += scanSome(bundles.subList(next, Math.min(bundles.size(), next + BUNDLES_PER_PROCESS)), report);
        }
    }

    /** Returns how many it settled, at least one. */
    private int scanSome(List<Bundle> bundles, BiConsumer<Bundle, Verdict> report) {
        try (ScanProcess process = new ScanProcess(bundles)) {
            for (int i = 0; i < bundles.size(); i++) {
                Verdict verdict = process.await(i, i == 0 ? limit : limit.dividedBy(SHARED_FRACTION));
                if (verdict.failed() && i > 0) return i;
                report.accept(bundles.get(i), verdict);
                if (verdict.failed()) return 1;
            }
            return bundles.size();
        }
    }
}
