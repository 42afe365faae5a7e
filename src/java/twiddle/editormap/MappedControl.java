package twiddle.editormap;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;

/**
 * One control of an editor, in the editor's unscaled pixels.
 *
 * @param point lies on the control, which the centre of its box may not
 * @param param the parameter's key, for the kind PARAMETER only, as is {@code id}
 * @param finderId what the editor's IParameterFinder calls it
 * @param page its place in the map's pages
 * @param hint empty until the control is in a map
 */
public record MappedControl(
        Kind kind,
        Via via,
        Point point,
        Box box,
        @Nullable Key param,
        @Nullable Long id,
        @Nullable String title,
        @Nullable Long finderId,
        int page,
        String hint)
        implements Data {
    public enum Kind {
        PARAMETER,
        DISPLAY,
        NAVIGATION,
        UNKNOWN
    }

    /** The step that told what the control is. */
    public enum Via {
        DIRECT,
        NAME,
        WIGGLE,
        PROBE,
        PIXELS
    }

    static MappedControl of(Parameters all, ParamInfo info, Via via, Point point, Box box) {
        long id = Integer.toUnsignedLong(info.id());
        return new MappedControl(Kind.PARAMETER, via, point, box, all.key(info), id, info.title(), null, 0, "");
    }

    static MappedControl unmapped(Kind kind, Via via, Point point, Box box, @Nullable String title) {
        return new MappedControl(kind, via, point, box, null, null, title, null, 0, "");
    }

    static MappedControl read(@Nullable Object data) {
        Options given = new Options(
                data, "a control", "param", "id", "title", "x", "y", "box", "hint", "via", "kind", "finder-id", "page");
        int[] box = EditorMap.pixels(given.require("box"), 4);
        int[] point = EditorMap.pixels(List.of(given.require("x"), given.require("y")), 2);
        return new MappedControl(
                constant(Kind.class, given.require("kind")),
                constant(Via.class, given.require("via")),
                new Point(point[0], point[1]),
                new Box(box[0], box[1], box[2], box[3]),
                given.find("param").map(Key::of).orElse(null),
                given.find("id")
                        .map(id -> Plain.integer(id, ":id", 0, Parameters.MAX_ID))
                        .orElse(null),
                given.string("title").orElse(null),
                given.find("finder-id")
                        .map(id -> Plain.integer(id, ":finder-id", 0, Parameters.MAX_ID))
                        .orElse(null),
                given.integer("page", 0, 0, PageExplorer.MAX_PAGES),
                "");
    }

    private static <E extends Enum<E>> E constant(Class<E> type, Object name) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant ->
                        constant.name().equalsIgnoreCase(Key.of(name).name()))
                .findFirst()
                .orElseThrow(() -> Plain.expected("A control's " + type.getSimpleName(), "one of those known", name));
    }

    MappedControl withHint(String label) {
        return new MappedControl(kind, via, point, box, param, id, title, finderId, page, label);
    }

    MappedControl withBox(Box larger) {
        return new MappedControl(kind, via, point, larger, param, id, title, finderId, page, hint);
    }

    /** Whether it is that control, whatever is known of their boxes. */
    boolean isSameAs(MappedControl other) {
        return point.equals(other.point) && withBox(other.box).equals(other);
    }

    MappedControl onPage(int number) {
        return new MappedControl(kind, via, point, box, param, id, title, finderId, number, hint);
    }

    MappedControl withFinderId(int finder) {
        return new MappedControl(kind, via, point, box, param, id, title, Integer.toUnsignedLong(finder), page, hint);
    }

    public boolean moves(ParamInfo info) {
        return id != null && id.intValue() == info.id();
    }

    @Override
    public Object data() {
        return Plain.map(
                "param",
                param,
                "id",
                id,
                "title",
                title,
                "x",
                point.x(),
                "y",
                point.y(),
                "box",
                box.data(),
                "hint",
                hint.isEmpty() ? null : hint,
                "via",
                via,
                "kind",
                kind,
                "finder-id",
                finderId,
                "page",
                page);
    }
}
