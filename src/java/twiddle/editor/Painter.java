package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.awt.image.BufferedImage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** Paints our own windows, in the colours of the screen that DISPLAY names. */
final class Painter {
    // In Visual.
    private static final long CLASS = 16;
    private static final long RED_MASK = 24;
    private static final int TRUE_COLOR = 4;

    private static final long IMAGE_BYTES = 136;
    private static final int LSB_FIRST = 0;

    private final Display display;
    private final int depth;
    private final long context;

    /** The bits of a pixel that hold red, green and blue. */
    private final long[] masks;

    Painter(Display display) {
        this.display = display;
        int screen = (int) display.call(Xlib.XDefaultScreen);
        depth = (int) display.call(Xlib.XDefaultDepth, screen);
        context = display.call(Xlib.XDefaultGC, screen);
        long visual = display.call(Xlib.XDefaultVisual, screen);
        if (visual == 0) throw new TwiddleException("The editor's window has closed.");
        if (Native.MEMORY.get(JAVA_INT, visual + CLASS) != TRUE_COLOR) {
            throw new TwiddleException("Hints on an open editor need a TrueColor screen, and this one of " + depth
                    + " bits has a palette. Close the editor, and hints gives a picture instead.");
        }
        masks = Native.MEMORY.asSlice(visual + RED_MASK, 3 * Long.BYTES).toArray(JAVA_LONG);
    }

    /** As the window's background, which the server then keeps painted. */
    void paint(long window, BufferedImage picture) {
        int width = picture.getWidth();
        int height = picture.getHeight();
        int[] pixels = picture.getRGB(0, 0, width, height, null, 0, width);
        Arrays.setAll(pixels, i -> pixel(pixels[i]));
        try (Arena arena = Arena.ofConfined()) {
            long image = image(arena, width, height, pixels);
            long pixmap = display.call(Xlib.XCreatePixmap, window, width, height, depth);
            display.call(Xlib.XPutImage, pixmap, context, image, 0, 0, 0, 0, width, height);
            display.call(Xlib.XSetWindowBackgroundPixmap, window, pixmap);
            display.call(Xlib.XFreePixmap, pixmap);
        }
    }

    /** Bits of no colour stay set, since at a depth of 32 they are the opacity. */
    private int pixel(int rgb) {
        long pixel = -1;
        for (int i = 0; i < masks.length; i++) {
            int shift = Long.numberOfTrailingZeros(masks[i]);
            long level = Math.round(((rgb >> (16 - 8 * i)) & 0xFF) / 255.0 * (masks[i] >> shift));
            pixel = (pixel & ~masks[i]) | (level << shift);
        }
        return (int) pixel;
    }

    /** An XImage of 32-bit pixels in our byte order. XPutImage converts it to the server's size and order. */
    private long image(Arena arena, int width, int height, int[] pixels) {
        MemorySegment image = arena.allocate(IMAGE_BYTES, Long.BYTES);
        int[] beforeData = {width, height, 0, Xlib.Z_PIXMAP};
        // byte_order, bitmap_unit, bitmap_bit_order, bitmap_pad, depth, bytes_per_line, bits_per_pixel
        int[] afterData = {LSB_FIRST, 32, LSB_FIRST, 32, depth, width * Integer.BYTES, 32};
        MemorySegment.copy(beforeData, 0, image, JAVA_INT, 0, beforeData.length);
        image.set(JAVA_LONG, Picture.DATA, arena.allocateFrom(JAVA_INT, pixels).address());
        MemorySegment.copy(afterData, 0, image, JAVA_INT, Picture.DATA + Long.BYTES, afterData.length);
        Xlib.XInitImage.call(image.address());
        return image.address();
    }
}
