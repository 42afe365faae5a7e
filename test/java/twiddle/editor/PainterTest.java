package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.ffm.Native;
import twiddle.testing.Program;

/** One server, whose screens have 24, 16, 30 and 8 bits. */
class PainterTest {
    private static Program server;
    private static String name;

    @BeforeAll
    static void start() {
        server = new Program(new ProcessBuilder(("Xvfb -displayfd 1 -nolisten tcp -noreset -extension GLX"
                        + " -screen 0 64x64x24 -screen 1 64x64x16 -screen 2 64x64x30 -screen 3 64x64x8")
                .split(" ")));
        name = ":" + server.awaitOut("(\\d+)\n").group(1);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"0, 0xFFFFFF, 0xFF8000", "1, 0xFFFF, 0xFC00", "2, 0x3FFFFFFF, 0x3FF80800"})
    void aColourIsTheSameOnEveryScreen(int screen, int bits, int orange) {
        BufferedImage picture = new BufferedImage(5, 4, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(3, 2, 0xFF8000);
        try (Display display = new Display(name + "." + screen)) {
            long window = display.createWindow(display.root(), new Box(0, 0, 5, 4));
            new Painter(display).paint(window, picture);
            display.call(Xlib.XMapRaised, window);
            assertThat(pixel(display, 3, 2) & bits).isEqualTo(orange);
            assertThat(pixel(display, 2, 2) & bits).isZero();
        }
    }

    @Test
    void aPaletteIsRefused() {
        try (Display display = new Display(name + ".3")) {
            assertThatThrownBy(() -> new Painter(display)).hasMessageContainingAll("TrueColor", "8 bits");
        }
    }

    private static int pixel(Display display, int x, int y) {
        long image = display.call(Xlib.XGetImage, display.root(), x, y, 1, 1, -1, Xlib.Z_PIXMAP);
        int pixel = Native.MEMORY.get(JAVA_INT_UNALIGNED, Native.MEMORY.get(JAVA_LONG, image + Picture.DATA));
        Xlib.XDestroyImage.call(image);
        return pixel;
    }
}
