package twiddle.bench;

import static twiddle.bench.Workshop.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** bin/twiddle under a real-time JACK server at 128 frames, driven over nREPL, with a native client beside it. */
final class LiveBench implements AutoCloseable {
    private static final int FRAMES = 128;
    private static final double BLOCK_MILLIS = 1000.0 * FRAMES / Workshop.RATE;
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("bench.seconds", 600));
    private static final String SERVER =
            "twiddle-bench-" + ProcessHandle.current().pid();

    private final Program jackd =
            new Program(onJack("jackd", "-n", SERVER, "-R", "-d", "dummy", "-r", "48000", "-p", "" + FRAMES));
    private final Program twiddle;
    private final int port;
    private final Nrepl repl;

    private LiveBench() throws IOException {
        Eventually.holds(
                "jackd is up", () -> Program.run(onJack("jack_lsp")).out().contains("system:playback_2"));
        ProcessBuilder command = Twiddle.script(Workshop.folder(), "--headless", "--device", "jack");
        command.environment().put("JACK_DEFAULT_SERVER", SERVER);
        twiddle = new Program(command);
        port = Twiddle.port(twiddle);
        repl = new Nrepl(port);
    }

    private static ProcessBuilder onJack(String... words) {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment()
                .putAll(Map.of(
                        "JACK_DEFAULT_SERVER", SERVER, "JACK_NO_START_SERVER", "1", "JACK_NO_AUDIO_RESERVATION", "1"));
        return command;
    }

    private static Program witness() {
        Program witness = new Program(onJack(Workshop.program("witness").toString()));
        Eventually.holds(
                "the witness is up", () -> Program.run(onJack("jack_lsp")).out().contains("witness:in"));
        return witness;
    }

    /** From sending the request to the native client's callback that has the new level. */
    static void ctlLatency() throws Exception {
        try (LiveBench bench = new LiveBench();
                Program witness = witness()) {
            bench.repl.value("(plugin :p \"" + Fixtures.bundle("probe") + "\" {:class \"Probe\"})");
            Program.output(onJack("jack_connect", "twiddle:out_1", "witness:in"));
            int warmUp = 200;
            long[] sent = new long[warmUp + 1000];
            Random random = new Random(1);
            for (int i = 0; i < sent.length; i++) {
                sent[i] = System.nanoTime();
                bench.repl.value("(ctl :p :level " + (i % 2 == 0 ? 0.25 : 0.5) + ")");
                Thread.sleep(Duration.ofMillis(20).plusNanos(random.nextInt(5_000_000)));
            }
            long[] steps = Pattern.compile("step (\\d+)")
                    .matcher(witness.finish("").out())
                    .results()
                    .mapToLong(step -> Long.parseLong(step.group(1)))
                    .toArray();
            double[] blocks = Arrays.stream(sent, warmUp, sent.length)
                    .mapToDouble(at -> (Arrays.stream(steps)
                                            .filter(step -> step > at)
                                            .findFirst()
                                            .orElse(Long.MAX_VALUE)
                                    - at)
                            / 1e6
                            / BLOCK_MILLIS)
                    .sorted()
                    .toArray();
            double p99 = blocks[blocks.length * 99 / 100];
            Report.row(
                    "`ctl` over nREPL to the changed sample, in blocks of 128",
                    Report.format("%.2f at the 99th percentile; median %s", p99, Spread.of(blocks)),
                    "at most 2",
                    p99 <= 2);
        }
    }

    static void stress() throws Exception {
        try (LiveBench bench = new LiveBench();
                Program idle = new Program(Twiddle.script(Workshop.folder(), "--headless", "--device", "silent"));
                Nrepl idleRepl = new Nrepl(Twiddle.port(idle));
                Nrepl second = new Nrepl(bench.port)) {
            idleRepl.value("(plugin :s \"Twiddle Synth\") (play :a (notes :s \"c3 [eb3 g3] ~ bb3\"))");
            bench.repl.value("(load-file \"" + Path.of("bench/live.clj").toAbsolutePath() + "\")");
            List<Long> pids = List.of(pid(idleRepl), pid(bench.repl));
            try (Program witness = witness()) {
                String before = bench.repl.value("(status)");
                String harassing = second.send(Map.of("op", "eval", "code", "(harass)"));
                double[][] resident = bench.swapFor(LENGTH, pids);
                String after = bench.repl.value("(reset! over true) (status)");
                String seen = witness.finish("").out();
                report(before, after, seen, second.await(harassing).text("value"), bench.repl.value("@swaps"));
                memory("Resident MB, idle with the synth playing", resident[0], true);
                memory("Resident MB under that load", resident[1], false);
            }
        }
    }

    private static long pid(Nrepl repl) {
        return Long.parseLong(repl.value("(.pid (java.lang.ProcessHandle/current))"));
    }

    /** Returns each process's resident memory at each tenth of the time. */
    private double[][] swapFor(Duration length, List<Long> pids) throws IOException, InterruptedException {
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
                        "%d of %d; longest %.2f ms of %.2f",
                        grown.applyAsLong(":overruns"),
                        grown.applyAsLong(":callbacks"),
                        figure(after, ":longest-callback-ms"),
                        BLOCK_MILLIS),
                "0",
                grown.applyAsLong(":overruns") == 0);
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

    private static void memory(String measure, double[] tenths, boolean hasTarget) {
        double most = Arrays.stream(tenths).max().orElseThrow();
        String result = Report.format(
                "%.0f after a fifth of the time, %.0f at the end, %.0f at most", tenths[1], tenths[9], most);
        if (hasTarget)
            Report.row(measure, result, "under 300, and flat within 5%", most < 300 && tenths[9] <= 1.05 * tenths[1]);
        else Report.row(measure, result);
    }

    @Override
    public void close() throws IOException {
        try (jackd;
                twiddle) {
            repl.close();
        }
    }
}
