package twiddle.editor;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.ffm.Native;

/**
 * The functions of libX11, libXext and libXtst that we use. All take integers and pointers only, and on x86-64 spare arguments
 * do no harm, so one handle calls them all. Where C returns an int, cast the result.
 */
enum Xlib {
    XChangeProperty,
    XCloseDisplay,
    XConnectionNumber,
    XConvertSelection,
    XCreatePixmap,
    XCreateSimpleWindow,
    XDefaultDepth,
    XDefaultGC,
    XDefaultRootWindow,
    XDefaultScreen,
    XDefaultVisual,
    XDestroyImage,
    XDestroyWindow,
    XDisplayHeight,
    XDisplayWidth,
    XFree,
    XFreePixmap,
    XGetDefault,
    XGetImage,
    XGetWindowAttributes,
    XGetWindowProperty,
    XInitImage,
    XInitThreads,
    XInternAtom,
    XKeysymToKeycode,
    XLookupKeysym,
    XLookupString,
    XMapRaised,
    XNextEvent,
    XOpenDisplay,
    XPending,
    XPutImage,
    XGetInputFocus,
    XClearArea,
    XQueryTree,
    XResizeWindow,
    XSelectInput,
    XSendEvent,
    XSetErrorHandler,
    XSetIOErrorExitHandler,
    XSetIOErrorHandler,
    XSetInputFocus,
    XSetWMNormalHints,
    XSetWindowBackgroundPixmap,
    XShapeCombineRectangles,
    XShmAttach,
    XShmCreateImage,
    XShmGetImage,
    XSync,
    XTestFakeButtonEvent,
    XTestFakeKeyEvent,
    XTestFakeMotionEvent,
    XTranslateCoordinates,
    XUnmapWindow,
    XWarpPointer;

    /** The image format with whole pixels in a row. */
    static final int Z_PIXMAP = 2;

    private static final int ARGUMENTS = 12;
    private static final MethodHandle CALL = Native.LINKER
            .downcallHandle(FunctionDescriptor.of(
                    JAVA_LONG, Collections.nCopies(ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
            .asSpreader(long[].class, ARGUMENTS);
    private static final Map<Xlib, MemorySegment> addresses = new ConcurrentHashMap<>();

    long call(long... arguments) {
        MemorySegment function = addresses.computeIfAbsent(this, _ -> find().orElseThrow());
        try {
            return (long) CALL.invokeExact(function, Arrays.copyOf(arguments, ARGUMENTS));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    Optional<MemorySegment> find() {
        SymbolLookup library = name().startsWith("XTest")
                ? Native.library("libXtst.so.6", "libxtst6")
                : name().startsWith("XShm") || name().startsWith("XShape")
                        ? Native.library("libXext.so.6", "libxext6")
                        : Native.library("libX11.so.6", "libx11-6");
        return library.find(name());
    }
}
