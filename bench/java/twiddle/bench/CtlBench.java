package twiddle.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import twiddle.testing.Fixtures;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;

/** From sending a ctl over nREPL to the native client's callback that has the new level. */
final class CtlBench {
    private static final int MEASURED = 1000;
    /** The JVM's optimizing compiler takes up a method after 5,000 to 15,000 calls. */
    private static final int SETTLED = 20_000;

    private CtlBench() {}

    static void run() throws Exception {
        try (JackRig rig = new JackRig();
                Program witness = JackRig.witness()) {
            rig.repl.value("(plugin :p \"" + Fixtures.bundle("probe") + "\" {:class \"Probe\"})");
            Program.output(JackRig.onJack("jack_connect", "twiddle:out_1", "witness:in"));
            hurry(rig.repl, 200);
            long[] early = send(rig.repl);
            hurry(rig.repl, SETTLED);
            long[] late = send(rig.repl);
            long[] steps = JackRig.steps(witness);
            report("200", early, steps, rig.blockMillis);
            report("20,000 more", late, steps, rig.blockMillis);
        }
    }

    /** One after another, each as soon as the last is answered. */
    private static void hurry(Nrepl repl, int count) throws InterruptedException {
        for (int i = 0; i < count; i++) {
            String id = repl.send(Map.of("op", "eval", "code", "(ctl :p :level (/ 1.0 8))"));
            while (!repl.soFar(id).text("status").contains("done")) LockSupport.parkNanos(200_000);
        }
        Thread.sleep(Duration.ofSeconds(2));
    }

    /** At random places in the period. Gives the time of each. */
    private static long[] send(Nrepl repl) throws InterruptedException {
        long[] sent = new long[MEASURED];
        Random random = new Random(1);
        for (int i = 0; i < sent.length; i++) {
            repl.value("(ctl :p :level (* 0.25 " + (1 + i % 2) + "))");
            sent[i] = repl.lastSent();
            Thread.sleep(Duration.ofMillis(20).plusNanos(random.nextInt(5_000_000)));
        }
        return sent;
    }

    private static void report(String after, long[] sent, long[] steps, double blockMillis) {
        double[] blocks = Arrays.stream(sent)
                .map(at -> Arrays.stream(steps)
                                .filter(step -> step > at)
                                .findFirst()
                                .orElse(Long.MAX_VALUE)
                        - at)
                .mapToDouble(nanos -> nanos / 1e6 / blockMillis)
                .sorted()
                .toArray();
        double p99 = blocks[blocks.length * 99 / 100];
        Report.row(
                "`ctl` over nREPL to the changed sample, in blocks of 128, after " + after + " requests",
                Report.format("%.2f at the 99th percentile; median %s", p99, Spread.of(blocks)));
    }
}
