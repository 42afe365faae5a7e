package twiddle.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.catalog.Catalog;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editor.Point;
import twiddle.editormap.EditorMap;
import twiddle.editormap.MappedControl;
import twiddle.processor.Plugin;

/**
 * The parameter controls that can be seen in real editors, each with a point on it, and how a map scores against them.
 *
 * @param wrong the map's parameter controls whose box holds no point of that parameter, or holds one of another
 */
public record VisibleControls(int visible, List<Key> missed, List<Key> wrong) {
    private static final Path LABELS = Path.of("test/resources/twiddle/mapping/visible-controls.edn");

    public static List<String> editors() {
        return labels().keySet().stream().map(String::valueOf).sorted().toList();
    }

    public static Plugin load(String editor) {
        String name = editor.equals("JuceTone") ? Juce.instrument().toString() : editor;
        return Catalog.shared().load(Catalog.shared().find(name, null));
    }

    public static VisibleControls score(String editor, EditorMap map) {
        Map<Key, Point> points = new LinkedHashMap<>();
        Plain.entries(labels().get(editor), editor).forEach((key, place) -> {
            List<Object> xy = Plain.list(place, "A point");
            points.put((Key) key, new Point(((Long) xy.get(0)).intValue(), ((Long) xy.get(1)).intValue()));
        });
        List<Key> missed = new ArrayList<>(points.keySet());
        List<Key> wrong = new ArrayList<>();
        for (MappedControl control : map.controls()) {
            if (control.param() == null) continue;
            List<Key> under = points.keySet().stream()
                    .filter(key -> control.box().contains(points.get(key)))
                    .toList();
            if (under.equals(List.of(control.param()))) missed.remove(control.param());
            else wrong.add(control.param());
        }
        return new VisibleControls(points.size(), missed, wrong);
    }

    private static Map<Object, Object> labels() {
        return Plain.entries(Edn.read(LABELS), "The labels");
    }
}
