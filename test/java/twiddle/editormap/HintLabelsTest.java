package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.AtomicFile;
import twiddle.base.UserFiles;
import twiddle.data.Key;
import twiddle.editor.Badge;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.processor.PluginEditor.Size;

class HintLabelsTest {
    private static final Path SAMPLE = Path.of("test/resources/samples/editor-map-1.edn");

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
    void theSampleOpensAndIsWrittenBackTheSame(@TempDir Path folder) {
        EditorMap map = MapCache.read(SAMPLE);
        assertThat(map.control("a", ":comp").param()).isEqualTo(new Key("attack"));
        new MapCache(folder).keep(map);
        assertThat(folder.resolve("800x107.edn")).hasSameTextualContentAs(SAMPLE);
        assertThat(new MapCache(folder).find(new Size(800, 107))).contains(map);
        assertThat(new MapCache(folder).find(new Size(400, 107))).isEmpty();
    }

    @Test
    void aDamagedOrNewerMapCountsAsNone(@TempDir Path folder) {
        String good = UserFiles.text(SAMPLE);
        for (String bad : List.of(
                "",
                good.substring(0, good.length() / 2),
                good.replace(":version 1", ":version 2"),
                good.replace(":probe", ":guess"),
                good.replace(":box [", ":box [-1 "))) {
            AtomicFile.write(folder.resolve("800x107.edn"), bad);
            assertThat(new MapCache(folder).find(new Size(800, 107))).isEmpty();
        }
    }

    @Test
    void badgesAreDrawnAtAnyScaleWithinALimit() {
        Picture black = Picture.of(new BufferedImage(1000, 700, BufferedImage.TYPE_INT_RGB));
        MappedPicture mapped = new MappedPicture(
                EditorMap.of(new Size(1000, 700), List.of(knob("a", 100, 100), display(300, 100))), black);
        Picture drawn = Picture.ofPng(mapped.png(2));
        assertThat(drawn.bounds()).isEqualTo(new Box(0, 0, 2000, 1400));
        for (Badge badge : mapped.map().badges()) {
            Box at = badge.place(badge.image(2, false), 2, 2, drawn.bounds());
            assertThat(at.overlaps(badge.control().scaled(2, 2))).isTrue();
            assertThat(drawn.at(at.x() + 2, at.y() + 2))
                    .isEqualTo(badge.colour().getRGB() & 0xFFFFFF);
        }
        assertThatThrownBy(() -> mapped.png(MappedPicture.MAX_SCALE))
                .hasMessageContaining("limit of " + MappedPicture.MAX_AREA);
    }

    private static MappedControl knob(String title, int x, int y) {
        Point point = new Point(x, y);
        return new MappedControl(
                Kind.PARAMETER, Via.PROBE, point, Box.around(point, 20), new Key(title), 1L, title, null, "");
    }

    private static MappedControl display(int x, int y) {
        return MappedControl.unmapped(
                Kind.DISPLAY, Via.PIXELS, new Point(x, y), Box.around(new Point(x, y), 20), "display");
    }
}
