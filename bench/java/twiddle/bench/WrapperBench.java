package twiddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Folders;
import twiddle.catalog.Catalog;
import twiddle.processor.Block;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.Eventually;
import twiddle.testing.InstalledWrapper;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;
import twiddle.vst3.Vst3;

/** What the wrapper costs a DAW, for which our own host stands in. Its twiddle is bin/twiddle, as after an install. */
final class WrapperBench {
    private static final int INSTANCES = 10;
    private static final int FRAMES = 256;
    private static final Duration PLAYING = Duration.ofSeconds(60);

    private WrapperBench() {}

    static void run() throws Exception {
        Path folder = Files.createTempDirectory("twiddle-bench");
        Program.output(Twiddle.script(folder, "--help"));
        try {
            block(Files.createDirectory(folder.resolve("block")));
            memory(Files.createDirectory(folder.resolve("memory")));
        } finally {
            Folders.discard(folder);
        }
    }

    private static InstalledWrapper install(Path folder) throws IOException {
        return new InstalledWrapper(folder, 0, List.of(Twiddle.SCRIPT.toString()));
    }

    private static void block(Path folder) throws Exception {
        try (InstalledWrapper wrapper = install(folder);
                Plugin track = Vst3.load(wrapper.effect())) {
            track.activate(Setup.of(Workshop.RATE, FRAMES, false));
            wrapper.awaitInstances(1);
            wrapper.agent().call("load_plugin", "'path':'ZamCompX2'");
            Eventually.holds(
                    "the titles",
                    () -> track.parameters().all().getFirst().title().equals("Attack"));
            IsolationBench.reportExtraTime("A wrapped", Catalog.shared().find("ZamCompX2", null), track);
        }
    }

    /** Five instruments with a pattern each, and five effects. The tracks take turns on one thread. */
    private static void memory(Path folder) throws Exception {
        List<Plugin> tracks = new ArrayList<>();
        try (InstalledWrapper wrapper = install(folder)) {
            List<PluginInfo> kinds = List.of(wrapper.instrument(), wrapper.effect());
            double before = status(ProcessHandle.current(), "VmRSS:");
            Map<Processor, Block> playing = new LinkedHashMap<>();
            for (int i = 0; i < INSTANCES; i++) {
                Plugin track = Vst3.load(kinds.get(i % 2));
                tracks.add(track);
                playing.put(track.activate(Setup.of(Workshop.RATE, FRAMES, false)), new Block(track.layout(), FRAMES));
            }
            wrapper.awaitInstances(INSTANCES);
            for (int i = 1; i <= INSTANCES; i++) {
                wrapper.agent()
                        .call(
                                "load_plugin",
                                "'instance':" + i + ",'path':'" + (i % 2 == 1 ? "Twiddle Synth" : "ZamCompX2") + "'");
                if (i % 2 == 1)
                    wrapper.agent()
                            .call("play_pattern", "'instance':" + i + ",'name':'line','pattern':'c3 [eb3 g3] ~ bb3'");
            }
            play(playing);
            ProcessHandle twiddle = wrapper.process().orElseThrow();
            double inDaw = status(ProcessHandle.current(), "VmRSS:") - before;
            double all = status(twiddle, "VmRSS:") + inDaw;
            Report.row(
                    "Resident MB of ten instances after a minute of playing",
                    Report.format(
                            "%.0f, of which %.0f are in the DAW; twiddle had %.0f at most",
                            all, inDaw, status(twiddle, "VmHWM:")),
                    "under 400",
                    all < 400);
        } finally {
            tracks.forEach(Plugin::close);
        }
    }

    private static void play(Map<Processor, Block> playing) {
        long began = System.nanoTime();
        for (long frame = 0; frame < PLAYING.toSeconds() * Workshop.RATE; frame += FRAMES) {
            LockSupport.parkNanos(began + frame * 1_000_000_000 / Workshop.RATE - System.nanoTime());
            for (Map.Entry<Processor, Block> track : playing.entrySet()) {
                Block block = track.getValue();
                block.frames = FRAMES;
                block.transport.playing = true;
                block.transport.frame = frame;
                block.transport.position = 2.0 * frame / Workshop.RATE;
                track.getKey().process(block);
            }
        }
    }

    private static double status(ProcessHandle process, String field) throws IOException {
        return Workshop.figure(Files.readString(Path.of("/proc/" + process.pid() + "/status")), field) * 1024 / 1e6;
    }
}
