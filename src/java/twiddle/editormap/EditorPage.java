package twiddle.editormap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editor.Click;
import twiddle.editor.Point;
import twiddle.processor.PluginEditor;

/**
 * One look of an editor. Page 0 is the one that it opens with, and has no parent.
 *
 * @param clicks all that lead here from page 0; the last leads here from the parent
 * @param back leads from here to the parent, if such a click was found
 * @param covers the part of the parent that it replaces
 */
public record EditorPage(
        int number,
        int parent,
        PluginEditor.Size size,
        List<Click> clicks,
        @Nullable Click back,
        Box covers) implements Data {
    static final int NO_PARENT = -1;

    static EditorPage first(PluginEditor.Size size) {
        return new EditorPage(0, NO_PARENT, size, List.of(), null, new Box(0, 0, size.width(), size.height()));
    }

    EditorPage withBack(Click click) {
        return new EditorPage(number, parent, size, clicks, click, covers);
    }

    static EditorPage read(int number, @Nullable Object data) {
        Options given = new Options(data, "a page", "page", "parent", "size", "clicks", "back", "covers");
        int[] box = EditorMap.pixels(given.require("covers"), 4);
        List<Click> clicks =
                given.list("clicks").stream().map(EditorPage::readClick).toList();
        if (clicks.isEmpty() != (number == 0)) throw Plain.expected("A page's :clicks", "empty for page 0 alone", data);
        return new EditorPage(
                number,
                number == 0 ? NO_PARENT : (int) Plain.integer(given.require("parent"), ":parent", 0, number - 1),
                EditorMap.readSize(given.require("size")),
                clicks,
                given.find("back").map(EditorPage::readClick).orElse(null),
                new Box(box[0], box[1], box[2], box[3]));
    }

    private static Click readClick(@Nullable Object data) {
        Options given = new Options(data, "a click", "x", "y", "entry", "menu");
        return new Click(
                point(List.of(given.require("x"), given.require("y"))),
                given.find("entry")
                        .map(entry -> new Click.Entry(
                                point(entry),
                                point(given.require("menu")).x(),
                                point(given.require("menu")).y()))
                        .orElse(null));
    }

    private static Point point(Object data) {
        int[] xy = EditorMap.pixels(data, 2);
        return new Point(xy[0], xy[1]);
    }

    @Override
    public Object data() {
        return Plain.map(
                "page",
                number,
                "parent",
                number == 0 ? null : parent,
                "size",
                EditorMap.sizeData(size),
                "clicks",
                clicks.stream().map(Click::data).toList(),
                "back",
                back == null ? null : back.data(),
                "covers",
                covers.data());
    }
}
