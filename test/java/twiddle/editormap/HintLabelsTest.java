package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import twiddle.data.Key;
import twiddle.editor.Badge;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.processor.PluginEditor.Size;

class HintLabelsTest {

    @Test
    void noLabelStartsAnotherAndNoneIsLongerThanItMustBe() {
        for (int count : new int[] {0, 1, 9, 10, 17, 18, 81, 82, 729, 730, 3000}) {
            List<String> sorted = HintLabels.first(count).stream().sorted().toList();
            int longest = count <= 9 ? 1 : count <= 81 ? 2 : count <= 729 ? 3 : 4;
            assertThat(sorted).hasSize(count).allMatch(label -> label.matches("[asdfghjkl]{1," + longest + "}"));
            for (int i = 1; i < count; i++) assertThat(sorted.get(i)).doesNotStartWith(sorted.get(i - 1));
        }
        assertThat(HintLabels.first(10)).containsExactly("a", "s", "d", "f", "g", "h", "j", "k", "la", "ls");
    }

    @Test
    void aRowMayBeUnevenAndParametersHaveTheFirstLabels() {
        List<MappedControl> controls = HintLabels.assign(
                List.of(knob("below", 20, 90), knob("right", 120, 24), display(70, 30), knob("left", 20, 36)));
        assertThat(controls)
                .extracting(control -> control.title() + " " + control.hint())
                .containsExactly("left a", "display f", "right s", "below d");
    }

    @Test
    void badgesAreDrawnAtAnyScaleWithinALimit() {
        Picture black = Picture.of(new BufferedImage(1000, 700, BufferedImage.TYPE_INT_RGB));
        MappedPicture mapped = new MappedPicture(
                EditorMap.of(new Size(1000, 700), List.of(knob("a", 100, 100), display(300, 100))), List.of(black));
        Picture drawn = Picture.ofPng(mapped.png(2));
        assertThat(drawn.bounds()).isEqualTo(new Box(0, 0, 2000, 1400));
        for (Badge badge : mapped.badges(0)) {
            Box at = badge.place(badge.image(2, false), 2, 2, drawn.bounds());
            assertThat(at.overlaps(badge.control().scaled(2, 2))).isTrue();
            assertThat(drawn.at(at.x() + 2, at.y() + 2))
                    .isEqualTo(badge.colour().getRGB() & 0xFFFFFF);
        }
        assertThatThrownBy(() -> mapped.png(MappedPicture.MAX_SCALE))
                .hasMessageContaining("limit of " + MappedPicture.MAX_AREA);
    }

    @Test
    void badgesKeepOffLetteringAndEachOther() {
        BufferedImage image = new BufferedImage(400, 200, BufferedImage.TYPE_INT_RGB);
        List<MappedControl> knobs = new ArrayList<>();
        List<Box> captions = new ArrayList<>();
        for (int i = 0; i < 36; i++) {
            Point centre = new Point(30 + i % 9 * 42, 34 + i / 9 * 46);
            knobs.add(knob("k" + i, centre.x(), centre.y()).withBox(Box.around(centre, 9)));
            captions.add(new Box(centre.x() - 16, centre.y() - 20, 32, 9));
        }
        for (Box caption : captions) {
            for (int pixel = 0; pixel < caption.area(); pixel += 2)
                image.setRGB(caption.x() + pixel % caption.width(), caption.y() + pixel / caption.width(), 0xFFFFFF);
        }
        List<Box> placed = new ArrayList<>();
        for (Badge badge :
                new MappedPicture(EditorMap.of(new Size(400, 200), knobs), List.of(Picture.of(image))).badges(0)) {
            Box at = badge.place(badge.image(1, false), 1, 1, new Box(0, 0, 400, 200));
            assertThat(captions).noneMatch(at::overlaps);
            assertThat(placed).noneMatch(at::overlaps);
            assertThat(at.grown(1).overlaps(badge.control())).isTrue();
            placed.add(at);
        }
        assertThat(placed).hasSameSizeAs(knobs);
    }

    private static MappedControl knob(String title, int x, int y) {
        Point point = new Point(x, y);
        return new MappedControl(
                Kind.PARAMETER, Via.PROBE, point, Box.around(point, 20), new Key(title), 1L, title, null, 0, "");
    }

    private static MappedControl display(int x, int y) {
        return MappedControl.unmapped(
                Kind.DISPLAY, Via.PIXELS, new Point(x, y), Box.around(new Point(x, y), 20), "display");
    }
}
