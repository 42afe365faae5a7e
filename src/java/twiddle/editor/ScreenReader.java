package twiddle.editor;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Native;
import twiddle.ffm.SystemVMemory;

/**
 * Takes pictures of a private screen through memory that it shares with the server. That is several times quicker than
 * the socket, and a picture that has not changed is not even copied. The memory is held until the process ends.
 */
public final class ScreenReader {
    private static final int DEPTH = 24;
    private static final long BYTES = (long) Xvfb.MAX_WIDTH * Xvfb.MAX_HEIGHT * Integer.BYTES;

    // In XShmSegmentInfo.
    private static final long INFO_BYTES = 32;
    private static final long ID = 8;
    private static final long ADDRESS = 16;

    private final Display display;
    private final MemorySegment info = Arena.ofAuto().allocate(INFO_BYTES, Long.BYTES);
    /** Zero where the system has no shared memory to give. */
    private final long address;

    private @Nullable Picture last;

    public ScreenReader(Display display) {
        this.display = display;
        SystemVMemory.Segment segment = SystemVMemory.attachNew(BYTES).orElse(new SystemVMemory.Segment(0, 0));
        address = segment.address();
        info.set(JAVA_INT, ID, segment.id());
        info.set(JAVA_LONG, ADDRESS, address);
        if (address != 0) display.call(Xlib.XShmAttach, info.address());
    }

    /** The same object as last time if nothing has changed. */
    public Picture capture(Box box) {
        if (address == 0 || (long) box.area() * Integer.BYTES > BYTES) return Picture.capture(display, box);
        long visual = display.call(Xlib.XDefaultVisual, 0);
        long image = display.call(
                Xlib.XShmCreateImage, visual, DEPTH, Xlib.Z_PIXMAP, address, info.address(), box.width(), box.height());
        boolean taken =
                (int) display.call(Xlib.XShmGetImage, display.root(), image, box.x(), box.y(), Picture.RGB) != 0;
        Xlib.XFree.call(image);
        if (!taken) return Picture.capture(display, box);
        MemorySegment pixels = Native.MEMORY.asSlice(address, (long) box.area() * Integer.BYTES);
        if (last == null || last.bounds().width() != box.width() || !last.hasPixels(pixels))
            last = new Picture(box.width(), box.height(), pixels.toArray(JAVA_INT));
        return last;
    }
}
