package twiddle.editormap;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.editor.Box;
import twiddle.editor.Display;
import twiddle.editor.Popups;

/** The menus and dialogs that gestures open in the plugin's copy: tells of them, and closes them. */
final class CopyPopups {
    private static final long POLL_NANOS = 5_000_000;
    private static final int CLOSING_POLLS = 40;
    private static final long STUCK_NANOS = 50_000_000;

    private final PluginCopy pluginCopy;
    private final Popups popups;
    private final Popups openings = new Popups(new Display()).listening();
    private volatile long closeFrom;
    private volatile boolean gesturing;

    /** One that has come and gone since the last {@link #dismiss}. */
    private volatile @Nullable Box closed;

    CopyPopups(PluginCopy pluginCopy) {
        this.pluginCopy = pluginCopy;
        popups = new Popups(pluginCopy.display());
        Popups ownConnection = new Popups(new Display());
        Thread.ofPlatform().name("close-dialogs").daemon().start(() -> closeModalDialogs(ownConnection));
    }

    /** A dialog that runs a loop of its own would keep the gesture from returning, and is closed after {@code grace}. */
    <T> T during(Duration grace, Supplier<T> gesture) {
        closeFrom = System.nanoTime() + grace.toNanos() + STUCK_NANOS;
        gesturing = true;
        try {
            return gesture.get();
        } finally {
            gesturing = false;
        }
    }

    /** For a run of clicks, one of which may close the menu that another opened. */
    <T> T noticingAll(Supplier<T> clicks) {
        boolean _ = openings.anyOpened();
        T result = during(Duration.ZERO, clicks);
        if (openings.anyOpened() && seen().isEmpty())
            closed = pluginCopy.window().unmanagedBounds();
        return result;
    }

    /** Where on the screen one is, or was. */
    Optional<Box> seen() {
        return Optional.ofNullable(closed).or(() -> popups.largest(open()));
    }

    boolean anyOpen() {
        return !open().isEmpty();
    }

    void dismiss() {
        closed = null;
        open().forEach(popups::askToClose);
        for (int i = 0; i < CLOSING_POLLS && anyOpen(); i++) {
            LockSupport.parkNanos(POLL_NANOS);
            pluginCopy.turn();
        }
    }

    /** For those that an earlier copy has left. */
    void hide() {
        open().forEach(popups::hide);
        closed = null;
    }

    private List<Long> open() {
        return popups.beside(pluginCopy.window().id());
    }

    private void closeModalDialogs(Popups connection) {
        while (true) {
            LockSupport.parkNanos(STUCK_NANOS / 2);
            if (!gesturing || System.nanoTime() - closeFrom < 0) continue;
            List<Long> dialogs = connection.beside(pluginCopy.window().id());
            connection.largest(dialogs).ifPresent(box -> closed = box);
            dialogs.forEach(connection::askToClose);
        }
    }
}
