package twiddle.bench;

import static twiddle.bench.Workshop.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** A large set played live while the REPL does its worst, and beside it a small one left alone. */
final class LiveBench {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("bench.seconds", 600));

    private LiveBench() {}

    static void run() throws Exception {
        try (JackRig bench = new JackRig();
                Program idle = new Program(Twiddle.script(Workshop.folder(), "--headless", "--device", "silent"));
                Nrepl idleRepl = new Nrepl(Twiddle.port(idle));
                Nrepl second = new Nrepl(bench.port)) {
            idleRepl.value("(plugin :s \"Twiddle Synth\") (play :a (notes :s \"c3 [eb3 g3] ~ bb3\"))");
            bench.repl.value("(load-file \"" + Path.of("bench/live.clj").toAbsolutePath() + "\")");
            List<Long> pids = List.of(pid(idleRepl), pid(bench.repl));
            try (Program witness = JackRig.witness();
                    OverrunCauses causes = new OverrunCauses()) {
                String before = bench.repl.value("(status)");
                String harassing = second.send(Map.of("op", "eval", "code", "(harass)"));
                double[][] resident = swapFor(bench.repl, LENGTH, pids);
                String after = bench.repl.value("(reset! over true) (status)");
                String seen = witness.finish("").out();
                report(before, after, seen, second.await(harassing).text("value"), bench.repl.value("@swaps"));
                causes.report(bench);
                report(bench.pauses(), bench.blockMillis);
                memory("Resident MB, idle with the synth playing", resident[0], true);
                memory("Resident MB under that load", resident[1], false);
            }
        }
    }

    private static long pid(Nrepl repl) {
        return Long.parseLong(repl.value("(.pid (java.lang.ProcessHandle/current))"));
    }

    /** Returns each process's resident memory at each tenth of the time. */
    private static double[][] swapFor(Nrepl repl, Duration length, List<Long> pids)
            throws IOException, InterruptedException {
        double[][] resident = new double[pids.size()][10];
        long began = System.nanoTime();
        long count = length.toMillis() / 100;
        for (long i = 0; i < count; i++) {
            repl.value("(swap " + i + ")");
            for (int p = 0; p < pids.size(); p++) {
                String status = Files.readString(Path.of("/proc", pids.get(p).toString(), "status"));
                resident[p][(int) (10 * i / count)] = figure(status, "VmRSS:") * 1024 / 1e6;
            }
            Thread.sleep(Duration.ofNanos(Math.max(0, began + (i + 1) * 100_000_000 - System.nanoTime())));
        }
        return resident;
    }

    private static void report(String before, String after, String witness, String harassed, String swaps) {
        ToLongFunction<String> grown = key -> Math.round(figure(after, key) - figure(before, key));
        Report.row(
                "Live for " + LENGTH.toSeconds() + " s with 16 plugins and 64 patterns",
                swaps + " swaps, and " + harassed);
        Report.row(
                "Callbacks longer than their period",
                Report.format(
                        "%d of %d; longest %.2f ms",
                        grown.applyAsLong(":overruns"),
                        grown.applyAsLong(":callbacks"),
                        figure(after, ":longest-callback-ms")));
        long astray = grown.applyAsLong(":late-events") + grown.applyAsLong(":dropped-events");
        Report.row("Late or lost events", astray, "0", astray == 0);
        Report.row(
                "Bytes allocated on the audio thread",
                grown.applyAsLong(":allocated-bytes"),
                "0",
                grown.applyAsLong(":allocated-bytes") == 0);
        Report.row(
                "Xruns: ours; the native client's",
                Report.format("%d; %.0f", grown.applyAsLong(":xruns"), figure(witness, "xruns")));
        Report.row(
                "Late wake-ups: ours; the native client's",
                Report.format("%d; %.0f", grown.applyAsLong(":late-wakeups"), figure(witness, "late")));
    }

    private static void report(double[] pauses, double blockMillis) {
        long over = Arrays.stream(pauses).filter(pause -> pause > blockMillis).count();
        Report.row(
                "Pauses of the JVM, in milliseconds",
                Report.format("%s; %d of %d longer than a period", Spread.of(pauses), over, pauses.length));
    }

    private static void memory(String measure, double[] tenths, boolean hasTarget) {
        double most = Arrays.stream(tenths).max().orElseThrow();
        String result = Report.format(
                "%.0f after a fifth of the time, %.0f at the end, %.0f at most", tenths[1], tenths[9], most);
        if (hasTarget)
            Report.row(measure, result, "under 300, and flat within 5%", most < 300 && tenths[9] <= 1.05 * tenths[1]);
        else Report.row(measure, result);
    }
}
