package twiddle.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import twiddle.testing.Program;

/** Sorts long callbacks into those that a stall of the machine explains, and those of twiddle or its JVM. */
final class OverrunCauses implements AutoCloseable {
    private final Program watcher =
            new Program(new ProcessBuilder(Workshop.program("stalls").toString()));
    private final long began = System.nanoTime();

    /** One is the machine's if it would have been in time without the stalls, of any core, that fell within it. */
    void report(JackRig rig) {
        Program.Result result = watcher.finish("");
        if (result.status() != 0) throw new AssertionError("Finding stalls needs real-time priority.");
        List<long[]> stalls = pairs(result.out());
        stalls.sort(Comparator.comparingLong(stall -> stall[0]));
        List<long[]> overruns = pairs(rig.repl.value(
                "(mapv (fn [o] [(.began o) (.ended o)]) (.latestOverruns (twiddle.session.Session/shared)))"));
        overruns.removeIf(overrun -> overrun[0] < began);
        double[] own = overruns.stream()
                .mapToDouble(overrun -> (overrun[1] - overrun[0] - stalled(overrun, stalls)) / 1e6)
                .filter(millis -> millis > rig.blockMillis)
                .toArray();
        Report.row(
                "Long callbacks that stalls of the machine explain",
                Report.format("%d; it stalled %d times", overruns.size() - own.length, stalls.size()));
        Report.row(
                "Long callbacks of twiddle or its JVM",
                own.length + (own.length == 0 ? "" : ", in ms without stalls " + Spread.of(own)),
                "0",
                own.length == 0);
    }

    private static long stalled(long[] span, List<long[]> stalls) {
        long total = 0;
        long counted = span[0];
        for (long[] stall : stalls) {
            long to = Math.min(stall[1], span[1]);
            total += Math.max(0, to - Math.max(stall[0], counted));
            if (stall[0] < span[1]) counted = Math.max(counted, to);
        }
        return total;
    }

    private static List<long[]> pairs(String text) {
        return Pattern.compile("(\\d+) (\\d+)")
                .matcher(text)
                .results()
                .map(pair -> new long[] {Long.parseLong(pair.group(1)), Long.parseLong(pair.group(2))})
                .collect(Collectors.toCollection(ArrayList::new));
    }

    @Override
    public void close() {
        watcher.close();
    }
}
