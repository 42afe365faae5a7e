package twiddle.editormap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Plain;
import twiddle.editor.Point;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/**
 * The controls of an editor, which this puts in reading order and gives their hints.
 *
 * @param hasEditor false where the controls are the cells of a picture of the parameter list
 * @param incomplete why mapping stopped early, if it did
 */
public record EditorMap(
        List<EditorPage> pages,
        List<MappedControl> controls,
        boolean hasEditor,
        @Nullable String incomplete) implements Data {
    public EditorMap {
        controls = HintLabels.assign(controls);
    }

    /** With one page. */
    static EditorMap of(Size size, List<MappedControl> controls) {
        return new EditorMap(List.of(EditorPage.first(size)), controls, true, null);
    }

    /** As the editor opens. */
    public Size size() {
        return pages.getFirst().size();
    }

    /** Its own controls, and those of its parents that it leaves in view. */
    public List<MappedControl> controlsOn(int page) {
        return controls.stream().filter(control -> shows(page, control)).toList();
    }

    boolean shows(int page, MappedControl control) {
        return shows(pages, controls, page, control);
    }

    static boolean shows(List<EditorPage> pages, List<MappedControl> controls, int page, MappedControl control) {
        EditorPage shown = pages.get(page);
        if (control.page() == page || page == 0) return control.page() == page;
        Point way = shown.clicks().getLast().at();
        boolean leadsHere =
                control.kind() == MappedControl.Kind.NAVIGATION && control.box().contains(way);
        boolean replaced = shown.covers().contains(control.point())
                || controls.stream()
                        .anyMatch(own -> own.page() == page
                                && own.id() != null
                                && own.box().contains(control.point()));
        return (leadsHere || !replaced) && shows(pages, controls, shown.parent(), control);
    }

    /** From {@code [width height]}. */
    public static Size readSize(Object data) {
        int[] size = pixels(data, 2);
        return new Size(size[0], size[1]);
    }

    public static List<Integer> sizeData(Size size) {
        return List.of(size.width(), size.height());
    }

    static int[] pixels(Object data, int count) {
        List<Object> items = Plain.list(data, "A size or place");
        if (items.size() != count) throw Plain.expected("A size or place", count + " numbers", data);
        return items.stream()
                .mapToInt(item -> (int) Plain.integer(item, "A count of pixels", 0, PluginEditor.MAX_PIXELS))
                .toArray();
    }

    /** {@code owner} names the plugin in the message if there is no such hint. */
    public MappedControl control(String hint, String owner) {
        String known = controls.isEmpty()
                ? "No control was found in it."
                : "Its hints are "
                        + Plain.show(controls.stream().map(MappedControl::hint).toList())
                        + (controls.size() > 12 ? " and more" : "") + "; (hints " + owner + ") shows them.";
        return controls.stream()
                .filter(control -> control.hint().equals(hint))
                .findFirst()
                .orElseThrow(() -> new TwiddleException(owner + " has no hint \"" + hint + "\". " + known));
    }

    /** A parameter list costs nothing to make again, and a map that was cut short deserves another try. */
    boolean isWhole() {
        return hasEditor && incomplete == null;
    }

    @Override
    public Object data() {
        return Plain.map(
                "size",
                sizeData(size()),
                "pages",
                pages.size() > 1 ? pages.stream().map(EditorPage::data).toList() : null,
                "controls",
                controls.stream().map(MappedControl::data).toList(),
                "editor?",
                hasEditor ? null : false,
                "incomplete",
                incomplete);
    }
}
