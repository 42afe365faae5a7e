package twiddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import twiddle.catalog.Catalog;
import twiddle.ffm.RealTimePriority;
import twiddle.isolation.IsolatedPlugin;
import twiddle.processor.Block;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;

/** What a plugin's own process costs: in each block, in memory, and in time away after a crash. */
final class IsolationBench {
    private static final int FRAMES = 128;
    private static final int PERIOD_MICROS = 1_000_000 * FRAMES / Workshop.RATE;
    private static final int BLOCKS = 1000;
    private static final int ROUNDS = 5;

    /** That of a JACK client's thread, by default. */
    private static final int PRIORITY = 5;

    private IsolationBench() {}

    static void run() throws Exception {
        block();
        try (JackRig rig = new JackRig()) {
            memory(rig);
            comeback(rig);
        }
    }

    /** One block in each period, as a device asks for them, so each side has been asleep as it is on stage. */
    private static void block() throws Exception {
        PluginInfo info = Catalog.shared().find("ZamCompX2", null);
        try (Plugin isolated = IsolatedPlugin.load(info)) {
            reportExtraTime("An isolated", info, isolated);
        }
    }

    /** Compares a plugin in this process with something that stands for it, and has its Threshold. */
    static void reportExtraTime(String kind, PluginInfo info, Plugin remote) throws Exception {
        Path bare = Workshop.program("round_trip");
        try (Plugin direct = Catalog.shared().load(info)) {
            Spread.Round here = player(direct);
            Spread.Round there = player(remote);
            List<Double> trips = new ArrayList<>();
            List<Double> extras = new ArrayList<>();
            Spread ratio = Spread.over(ROUNDS, () -> {
                trips.add(Workshop.figure(External.run(bare, FRAMES, BLOCKS, PERIOD_MICROS, PRIORITY), "nanos"));
                extras.add(there.measure() - here.measure());
                return extras.getLast() / trips.getLast();
            });
            Report.row(
                    kind + " block's extra time over a bare C round trip", ratio, "at most 1.5", ratio.median() <= 1.5);
            Report.row("The same in microseconds: extra; bare", micros(extras) + "; " + micros(trips));
        }
    }

    private static Spread micros(List<Double> nanos) {
        return Spread.of(nanos.stream()
                .skip(nanos.size() - ROUNDS)
                .mapToDouble(time -> time / 1000)
                .toArray());
    }

    /** Each round gives the median nanoseconds of a block with one automated parameter. */
    private static Spread.Round player(Plugin plugin) {
        Processor processor = plugin.activate(Setup.of(Workshop.RATE, FRAMES, false));
        Block block = new Block(plugin.layout(), FRAMES);
        block.frames = FRAMES;
        block.events.add().param(plugin.parameters().find("Threshold", "it").id(), 0.5);
        return () -> {
            double[] nanos = new double[BLOCKS];
            RealTimePriority priority = new RealTimePriority();
            priority.follow(PRIORITY);
            for (int i = 0; i < BLOCKS; i++) {
                LockSupport.parkNanos(1000L * PERIOD_MICROS);
                block.transport.playing = true;
                block.transport.frame += FRAMES;
                block.transport.position = 2.0 * block.transport.frame / Workshop.RATE;
                long began = System.nanoTime();
                block.deadline = began + 1000L * PERIOD_MICROS;
                processor.process(block);
                nanos[i] = (double) (System.nanoTime() - began);
            }
            priority.follow(0);
            return Spread.of(nanos).median();
        };
    }

    /** Of the whole process, with the plugin's own and with the libraries that it shares with twiddle. */
    private static void memory(JackRig rig) throws IOException, InterruptedException {
        rig.repl.value("""
                (plugin :s "Twiddle Synth" {:isolated? true})
                (params :s)
                (play {:line (notes :s "c3 [eb3 g3] ~ bb3") :wah (automate :s :cutoff (between 200 4000 sine))})""");
        Thread.sleep(Duration.ofSeconds(60));
        String status = Files.readString(Path.of("/proc", rig.repl.value("(:process-id (plugin-info :s))"), "status"));
        double resident = Workshop.figure(status, "VmRSS:") * 1024 / 1e6;
        Report.row(
                "Resident MB of an isolated Twiddle Synth after a minute of playing",
                Report.format(
                        "%.0f, of which %.0f are shared files; %.0f at most",
                        resident,
                        Workshop.figure(status, "RssFile:") * 1024 / 1e6,
                        Workshop.figure(status, "VmHWM:") * 1024 / 1e6),
                "under 80",
                resident < 80);
        rig.repl.value("(unload :s)");
    }

    /** From the signal to the native client's callback that has the plugin's sound again. */
    private static void comeback(JackRig rig) throws Exception {
        double[] seconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            rig.repl.value("(plugin :p \"" + Fixtures.bundle("probe")
                    + "\" {:class \"Probe\" :isolated? true :params {:level 0.5}})");
            try (Program witness = JackRig.witness()) {
                Program.output(JackRig.onJack("jack_connect", "twiddle:out_1", "witness:in"));
                String child = rig.repl.value("(:process-id (plugin-info :p))");
                Thread.sleep(Duration.ofSeconds(2));
                long crashed = System.nanoTime();
                External.run("kill", "-SEGV", child);
                Thread.sleep(Duration.ofSeconds(4));
                // The step down to silence comes at once.
                long back = Arrays.stream(JackRig.steps(witness))
                        .filter(step -> step > crashed + 200_000_000)
                        .findFirst()
                        .orElseThrow();
                seconds[round] = (back - crashed) / 1e9;
            }
            rig.repl.value("(unload :p)");
        }
        Spread spread = Spread.of(seconds);
        Report.row("Seconds from a crash to sound again", spread, "under 2", spread.greatest() < 2);
    }
}
