package twiddle.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.base.HeapRoom;

/** Runs the benchmarks that are named, or all of them. It fails only if one cannot be measured. */
public final class Main {
    interface Benchmark {
        void run() throws Exception;
    }

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("files", FileRenderBench::run);
        all.put("render", RenderBench::againstJuce);
        all.put("clap", ClapBench::renders);
        all.put("clap-maps", ClapBench::maps);
        all.put("tail", RenderBench::decayingTail);
        all.put("cores", ScaleBench::cores);
        all.put("scale", ScaleBench::growth);
        all.put("sweep", SweepBench::run);
        all.put("sweep-memory", SweepMemoryBench::run);
        all.put("start", StartBench::run);
        all.put("ctl", CtlBench::run);
        all.put("live", LiveBench::run);
        all.put("live-cores", LiveCoresBench::run);
        all.put("long-set", LongSetBench::run);
        all.put("link", FollowBench::link);
        all.put("midi-clock", FollowBench::midiClock);
        all.put("isolation", IsolationBench::run);
        all.put("wrapper", WrapperBench::run);
        all.put("python", PythonCallCost::run);
        all.put("grid-scan", GridScanCost::run);
        all.put("large-editors", LargeEditorMaps::run);
        all.put("editors", () -> EditorSurvey.main(new String[0]));
        List<String> chosen = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        if (!all.keySet().containsAll(chosen)) {
            System.err.println("Usage: bin/bench [" + String.join("] [", all.keySet()) + "]");
            System.exit(chosen.contains("--help") ? 0 : 2);
        }
        HeapRoom.keep();
        Report.begin();
        for (String name : chosen) all.get(name).run();
        System.exit(0);
    }
}
