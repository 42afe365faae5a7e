package twiddle.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** The receiving side of XDND, for files. */
final class DropTarget {
    private static final String PROPERTY = "TWIDDLE_DROP";

    private final Display display;
    private final long window;
    private final Consumer<Path> onDrop;
    private long source;
    private long target;

    /** {@code window} is one of ours, to which the data is brought. */
    DropTarget(Display display, long window, Consumer<Path> onDrop) {
        this.display = display;
        this.window = window;
        this.onDrop = onDrop;
    }

    void handle(XEvent event) {
        long copy = display.atom("XdndActionCopy");
        if (event.type() == XEvent.SELECTION && source != 0) {
            Optional<Path> file = firstFile(display.takeText(window, PROPERTY));
            display.sendMessage(source, "XdndFinished", target, file.isPresent() ? 1 : 0, copy);
            source = 0;
            file.ifPresent(onDrop);
        } else if (event.type() == XEvent.MESSAGE && event.subject() == display.atom("XdndPosition")) {
            display.sendMessage(event.data(0), "XdndStatus", event.window(), 1, 0, 0, copy);
        } else if (event.type() == XEvent.MESSAGE && event.subject() == display.atom("XdndDrop")) {
            source = event.data(0);
            target = event.window();
            display.call(
                    Xlib.XConvertSelection,
                    display.atom("XdndSelection"),
                    display.atom("text/uri-list"),
                    display.atom(PROPERTY),
                    window,
                    event.data(2));
        }
    }

    /** Some programs escape what a URI must, and some do not. */
    static Optional<Path> firstFile(String uris) {
        return uris.lines().filter(line -> line.startsWith("file:")).findFirst().flatMap(uri -> {
            String path = uri.replaceFirst("^file:(//[^/]*)?", "");
            try {
                return Optional.of(Path.of(
                        URLDecoder.decode(path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8)));
            } catch (InvalidPathException _) {
                return Optional.empty();
            }
        });
    }
}
