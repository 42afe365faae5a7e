package twiddle.session;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.editor.EditorWindow;
import twiddle.editormap.EditorMap;
import twiddle.editormap.MappedControl;
import twiddle.editormap.MappedPicture;
import twiddle.editormap.PageTurner;

/** The hints on one open editor, and the pointer that they lead to its controls, on whichever page. */
final class HintPointer {
    /** For the editor to draw what the hints covered. */
    private static final long REDRAW_NANOS = 100_000_000;

    private final EditorWindow window;
    private final Key key;
    private volatile @Nullable MappedControl selected;

    HintPointer(EditorWindow window, Key key) {
        this.window = window;
        this.key = key;
    }

    @Nullable
    MappedControl selected() {
        return selected;
    }

    synchronized void showHints(MappedPicture mapped) {
        int page = 0;
        if (hasPages(mapped)) {
            uncover();
            try (PageTurner turner = new PageTurner(mapped, window)) {
                page = turner.shownPage();
            }
        }
        showHints(mapped, page, "");
    }

    private void showHints(MappedPicture mapped, int page, String chosen) {
        EditorMap map = mapped.map();
        List<String> labels = map.controls().stream().map(MappedControl::hint).toList();
        window.showHints(
                mapped.badges(page),
                labels,
                chosen,
                map.pages().get(page).size(),
                label -> typed(mapped, map.control(label, key.toString())));
    }

    /** On the editor's thread, which must be free while a page is turned. */
    private void typed(MappedPicture mapped, MappedControl control) {
        Runnable choice = () -> {
            try {
                select(mapped, control);
                Notices.say(
                        "Selected " + key + " " + Objects.requireNonNullElse(control.param(), control.hint() + "?"));
            } catch (TwiddleException e) {
                Notices.say(TwiddleException.describe(e));
            }
        };
        if (hasPages(mapped))
            Thread.ofPlatform().name("twiddle-page-turner").daemon().start(choice);
        else choice.run();
    }

    void select(MappedPicture mapped, MappedControl control) {
        int page = hasPages(mapped) ? reveal(mapped, control) : 0;
        window.pointAt(control.point(), mapped.map().pages().get(page).size());
        selected = control;
    }

    private synchronized int reveal(MappedPicture mapped, MappedControl control) {
        boolean hinted = uncover();
        try (PageTurner turner = new PageTurner(mapped, window)) {
            int page = turner.reveal(control);
            if (hinted) showHints(mapped, page, control.hint());
            return page;
        }
    }

    private boolean uncover() {
        boolean hinted = window.removeHints();
        window.raise();
        LockSupport.parkNanos(REDRAW_NANOS);
        return hinted;
    }

    private static boolean hasPages(MappedPicture mapped) {
        return mapped.map().pages().size() > 1;
    }
}
