package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** Pixels as 0xRRGGBB, row by row. Immutable. */
public final class Picture {
    // Offsets in XImage.
    static final long DATA = 16;
    private static final long BYTES_PER_LINE = 44;

    static final int RGB = 0xFFFFFF;

    private final int width;
    private final int height;
    private final int[] pixels;

    Picture(int width, int height, int[] pixels) {
        this.width = width;
        this.height = height;
        this.pixels = pixels;
        for (int i = 0; i < pixels.length; i++) pixels[i] &= RGB;
    }

    public static Picture of(BufferedImage image) {
        int width = image.getWidth();
        return new Picture(width, image.getHeight(), image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
    }

    public static Picture ofPng(byte[] png) {
        try {
            BufferedImage image = ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
            if (image == null) throw new IOException("It is no PNG file.");
            return of(image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a 24-bit screen shows in a box. */
    public static Picture capture(Display display, Box box) {
        return capture(display, display.root(), box);
    }

    /** The same in the coordinates of a window, which must be all on the screen. */
    static Picture capture(Display display, long window, Box box) {
        long image =
                display.call(Xlib.XGetImage, window, box.x(), box.y(), box.width(), box.height(), -1, Xlib.Z_PIXMAP);
        if (image == 0) throw new TwiddleException("The X server gave no picture of the editor.");
        long data = Native.MEMORY.get(JAVA_LONG, image + DATA);
        long stride = Native.MEMORY.get(JAVA_INT, image + BYTES_PER_LINE);
        int[] pixels = new int[box.area()];
        for (int y = 0; y < box.height(); y++)
            MemorySegment.copy(Native.MEMORY, JAVA_INT, data + y * stride, pixels, y * box.width(), box.width());
        Xlib.XDestroyImage.call(image);
        return new Picture(box.width(), box.height(), pixels);
    }

    public Box bounds() {
        return new Box(0, 0, width, height);
    }

    public int at(int x, int y) {
        return pixels[y * width + x];
    }

    boolean hasPixels(MemorySegment other) {
        return MemorySegment.ofArray(pixels).mismatch(other) < 0;
    }

    public boolean hasPixelsOf(Picture other) {
        return bounds().equals(other.bounds())
                && IntStream.range(0, bounds().height()).allMatch(y -> hasSameRow(other, y));
    }

    /** How much a pixel differs from those to its right and below it. Lettering has much of this, and a gradient little. */
    public int detailAt(int x, int y) {
        int colour = at(x, y);
        return Math.max(
                contrast(colour, at(Math.min(x + 1, width - 1), y)),
                contrast(colour, at(x, Math.min(y + 1, height - 1))));
    }

    /** Whether it is all of one colour. */
    public boolean isPlain() {
        int width = bounds().width();
        return IntStream.range(0, bounds().area()).allMatch(i -> at(i % width, i / width) == at(0, 0));
    }

    /** Whether a row is the same in another picture of this size. */
    public boolean hasSameRow(Picture other, int y) {
        return Arrays.equals(pixels, y * width, (y + 1) * width, other.pixels, y * width, (y + 1) * width);
    }

    /** How far apart two colours are in the channel where they differ most, 0 to 255. */
    public static int contrast(int a, int b) {
        int most = 0;
        for (int shift = 0; shift < 24; shift += 8)
            most = Math.max(most, Math.abs(((a >> shift) & 0xFF) - ((b >> shift) & 0xFF)));
        return most;
    }

    public BufferedImage image() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    public byte[] png() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image(), "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
