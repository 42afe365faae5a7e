package twiddle.editormap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;

/** Makes one control of the points at which a click does the same thing, on one page. */
final class ButtonOutlines {
    /** A patch of one colour that is larger than this is the panel that a button stands on. */
    private static final int LARGEST_BUTTON = 20_000;

    /** A button may take clicks this far outside what is drawn of it. */
    private static final int MARGIN = AreaProbe.PITCH / 2;

    private static final int WIDEST_MARGIN = 2 * AreaProbe.PITCH;

    private final Picture picture;
    private final FoundControls findings;
    private final List<Button> buttons = new ArrayList<>();

    private record Button(MappedControl control, Box effect, int margin, boolean hasFace) {
        Box reach() {
            return control.box().grown(margin);
        }
    }

    ButtonOutlines(Picture picture, FoundControls findings) {
        this.picture = picture;
        this.findings = findings;
    }

    Optional<Box> faceAt(Point point) {
        return Shapes.faceAt(picture, point).filter(ButtonOutlines::hasButtonSize);
    }

    int count() {
        return buttons.size();
    }

    /**
     * Takes in a point at which a click opened a window, or changed the page, at {@code effect}. Gives the place that needs
     * no more clicks, which grows faster for a button that has been met often, such as a logo with no outline.
     */
    Box add(Point point, Box effect) {
        Optional<Box> face = faceAt(point);

        Box box = face.or(() -> Shapes.figureAt(picture, point).filter(ButtonOutlines::hasButtonSize))
                .orElse(Box.around(point, MARGIN).within(picture.bounds()));
        Optional<Button> same = buttons.stream()
                .filter(known -> known.effect.equals(effect)
                        && known.reach().grown(AreaProbe.PITCH).overlaps(box)
                        && !(known.hasFace && face.isPresent()))
                .findFirst();
        same.ifPresent(buttons::remove);
        Button button = same.map(known -> new Button(
                        known.control.withBox(known.control.box().union(box)),
                        effect,
                        Math.min(WIDEST_MARGIN, known.hasFace || face.isPresent() ? MARGIN : 2 * known.margin),
                        known.hasFace || face.isPresent()))
                .orElse(new Button(
                        MappedControl.unmapped(Kind.NAVIGATION, Via.PROBE, point, box, null),
                        effect,
                        MARGIN,
                        face.isPresent()));
        buttons.add(button);
        findings.add(button.control);
        return button.reach();
    }

    private static boolean hasButtonSize(Box shape) {
        return shape.area() > AreaProbe.PITCH * AreaProbe.PITCH && shape.area() <= LARGEST_BUTTON;
    }
}
