package twiddle.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editormap.EditorMaps;
import twiddle.editormap.MappedControl;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Renderer;

/** Each of the zam-plugins as CLAP against the same as VST3. */
final class ClapBench {
    private static final int SECONDS = 10;
    private static final int ROUNDS = 5;
    private static final int RUNS = 3;

    private ClapBench() {}

    private static List<String> names() {
        return Catalog.shared().plugins().stream()
                .filter(plugin -> plugin.path().startsWith("/usr/lib/clap/Za"))
                .map(PluginInfo::name)
                .toList();
    }

    /** With the defaults, from the call to the result, and with no file written. */
    static void renders() throws Exception {
        String input = Workshop.noise(SECONDS, SECONDS);
        for (String name : names()) {
            Spread ratio = Spread.ofBest(
                    ROUNDS, RUNS, () -> seconds(name + ".clap", input), () -> seconds(name + ".vst3", input));
            Report.row(name + ": time as CLAP over VST3", ratio, "1.0", Math.round(ratio.median() * 100) <= 100);
        }
    }

    private static double seconds(String plugin, String input) {
        long began = System.nanoTime();
        Renderer.render(Job.of(Plain.map("chain", List.of(plugin), "input", input)), AudioSink.NONE);
        return (System.nanoTime() - began) / 1e9;
    }

    static void maps() {
        for (String name : names()) {
            Map<Key, Box> vst3 = boxes(name + ".vst3");
            Map<Key, Box> clap = boxes(name + ".clap");
            long same = vst3.entrySet().stream()
                    .filter(control -> control.getValue().equals(clap.get(control.getKey())))
                    .count();
            Report.row(
                    name + ": controls as VST3; as CLAP; with the same parameter and box",
                    vst3.size() + "; " + clap.size() + "; " + same,
                    "all alike",
                    vst3.equals(clap));
        }
    }

    private static Map<Key, Box> boxes(String bundle) {
        try (Plugin plugin = Catalog.shared().load(Catalog.shared().find(bundle, null))) {
            if (plugin.feature(PluginEditor.class).isEmpty()) return Map.of();
            return new EditorMaps(plugin, null)
                    .mapWithPicture(true).map().controls().stream()
                            .filter(control -> control.param() != null)
                            .collect(Collectors.toMap(MappedControl::param, MappedControl::box, Box::union));
        }
    }
}
