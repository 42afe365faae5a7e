package twiddle.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.Plain;
import twiddle.testing.Jobs;

class PlotTest {
    @TempDir
    Path folder;

    private static BufferedImage image(Plot plot) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(plot.png()));
    }

    /** The box round the pixels of a colour, leaving out the key on the right. */
    private static Rectangle where(BufferedImage image, int colour) {
        Rectangle box = new Rectangle(0, 0, -1, -1);
        for (int x = 0; x < image.getWidth() - 90; x++) {
            for (int y = 0; y < image.getHeight(); y++)
                if ((image.getRGB(x, y) & 0xffffff) == (colour & 0xffffff)) box.add(x, y);
        }
        return box;
    }

    @Test
    void aHeatMapPutsItsHottestAndColdestCellsInTheirCorners() throws IOException {
        List<Map<Object, Object>> rows = IntStream.range(0, 12)
                .mapToObj(i -> Plain.map("a", i % 4, "b", "text " + i / 4, "c", i - 50.0))
                .toList();
        Path file = folder.resolve("heat.png");
        Plot plot = TablePlots.heatMap(rows, Jobs.of("{:x :a :y :b :z :c :width 600 :height 400 :out %s}", file));
        assertThat(file).hasBinaryContent(plot.png());
        assertThat(new Rectangle(350, 0, 250, 150).contains(where(image(plot), Palette.heat(1))))
                .isTrue();
        assertThat(new Rectangle(0, 230, 220, 170).contains(where(image(plot), Palette.heat(0))))
                .isTrue();
    }

    @Test
    void eachLineLiesAtItsOwnHeightAndFailedRowsAreLeftOut() throws IOException {
        List<Map<Object, Object>> rows = IntStream.range(0, 20)
                .mapToObj(i -> Plain.map("x", 1 << (i / 2), "kind", i % 2, "y", i == 6 ? null : i % 2))
                .toList();
        BufferedImage image = image(TablePlots.line(rows, Jobs.of("{:x :x :y :y :by :kind :log-x? true}")));
        Rectangle low = where(image, Palette.line(0).getRGB());
        Rectangle high = where(image, Palette.line(1).getRGB());
        assertThat(low.y - high.y).isGreaterThan(300);
        assertThat(List.of(low, high)).allMatch(line -> line.height < 8 && line.width > 500);
    }

    @Test
    void aSpectrogramShowsAToneAtItsFrequencyAndTime() throws IOException {
        float[] tone = Jobs.sine(6000, 2, 48_000, 48_000);
        Path file = Jobs.write(
                folder.resolve("a.wav"), 48_000, Jobs.signal(96_000, i -> i < 48_000 ? 0 : tone[i - 48_000]));
        BufferedImage image = image(SoundPlots.spectrogram(RepeatableSound.of(file), Jobs.of("{:log-y? false}")));
        Rectangle all = where(image, Palette.heat(0));
        Rectangle hot = where(image, Palette.heat(1));
        assertThat((all.getMaxY() - hot.getCenterY()) / all.height).isCloseTo(0.25, within(0.01));
        assertThat((hot.getX() - all.x) / all.width).isCloseTo(0.5, within(0.04));
    }

    @Test
    void anOutlineKeepsOneSampleOfALongSound() {
        WaveformOutline outline = new WaveformOutline();
        outline.begin(1000, 1);
        for (int second = 0; second < 3600; second++) {
            outline.write(new float[][] {Jobs.signal(1000, second == 900 ? i -> i == 3 ? -0.7 : 0 : _ -> 0)}, 0, 1000);
        }
        double[] trace = outline.trace(0);
        int[] struck =
                IntStream.range(0, trace.length).filter(i -> trace[i] == -0.7f).toArray();
        assertThat(struck).hasSize(1);
        assertThat(outline.times()[struck[0]]).isCloseTo(900, within(2.0));
        assertThat(trace.length).isLessThan(10_000);
    }

    @Test
    void saysWhatCannotBePlotted() {
        List<Map<Object, Object>> rows = IntStream.rangeClosed(0, Column.MAX_TEXTS)
                .mapToObj(i -> Plain.map("gain", i, "name", "n" + i))
                .toList();
        assertThatThrownBy(() -> TablePlots.line(rows, Jobs.of("{:x :gian :y :gain}")))
                .hasMessageContaining("Did you mean :gain?");
        assertThatThrownBy(() -> TablePlots.line(rows, Jobs.of("{:x :gain :y :name}")))
                .hasMessageContaining("No row has a number");
        assertThatThrownBy(() -> TablePlots.line(rows, Jobs.of("{:x :name :y :gain}")))
                .hasMessageContaining("limit of 10000");
        assertThatThrownBy(() -> TablePlots.line(rows.subList(0, 201), Jobs.of("{:x :gain :y :gain :by :name}")))
                .hasMessageContaining("is 200");
        assertThatThrownBy(() -> TablePlots.line(rows.subList(0, 3), Jobs.of("{:x :gain :y :gain :log-x? true}")))
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> TablePlots.line(rows, Jobs.of("{:width 5000}")))
                .hasMessageContaining("to 4096");
        assertThatThrownBy(() -> TablePlots.line(List.of(), Jobs.of("{:x :a :y :b}")))
                .hasMessage("There are no rows.");
    }
}
