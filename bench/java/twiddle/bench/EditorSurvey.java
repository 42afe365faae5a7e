package twiddle.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import twiddle.base.AtomicFile;
import twiddle.editormap.EditorMaps;
import twiddle.editormap.MappedPicture;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor.Size;
import twiddle.testing.VisibleControls;

/** Maps the zam-plugins editors and a JUCE editor afresh, and prints the table in docs/editors.md. */
public final class EditorSurvey {
    private EditorSurvey() {}

    /** With a folder as its argument, it leaves the pictures with hints there. */
    public static void main(String[] arguments) {

        System.out.println("\n| editor | size | visible | found | wrong | seconds |\n|---|---|--:|--:|--:|--:|");
        List<VisibleControls> scores = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        for (String editor : VisibleControls.editors()) {
            try (Plugin plugin = VisibleControls.load(editor)) {
                long start = System.nanoTime();
                MappedPicture mapped = new EditorMaps(plugin, null).mapWithPicture(true);
                times.add((System.nanoTime() - start) / 1e9);
                scores.add(VisibleControls.score(editor, mapped.map()));
                Size size = mapped.map().size();
                row(editor, size.width() + "×" + size.height(), List.of(scores.getLast()), times.getLast());
                if (arguments.length > 0) AtomicFile.write(Path.of(arguments[0], editor + ".png"), mapped.png(1));
            }
        }
        Collections.sort(times);
        row("all, and the median time", "", scores, times.get(times.size() / 2));
    }

    private static void row(String editor, String size, List<VisibleControls> scores, double seconds) {
        int visible = scores.stream().mapToInt(VisibleControls::visible).sum();
        int missed = scores.stream().mapToInt(score -> score.missed().size()).sum();
        int wrong = scores.stream().mapToInt(score -> score.wrong().size()).sum();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %d | %d | %.1f |%n",
                editor,
                size,
                visible,
                visible - missed,
                wrong,
                seconds);
    }
}
