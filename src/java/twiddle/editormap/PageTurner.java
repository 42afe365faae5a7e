package twiddle.editormap;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.editor.Box;
import twiddle.editor.Click;
import twiddle.editor.DesktopHand;
import twiddle.editor.EditorWindow;
import twiddle.editor.Picture;
import twiddle.editor.Point;

/** Turns an open editor to a page of its map, by looking at it and clicking as its user would. */
public final class PageTurner implements AutoCloseable {
    private static final int SAMPLE_PITCH = 2;
    private static final int DIFFERENT = 24;
    private static final Duration LOOK = Duration.ofMillis(50);
    private static final int LOOKS = 30;

    private final MappedPicture mapped;
    private final EditorMap map;
    private final EditorWindow window;
    private final DesktopHand hand = new DesktopHand();

    /** No hints may be showing on the window. */
    public PageTurner(MappedPicture mapped, EditorWindow window) {
        this.mapped = mapped;
        this.window = window;
        map = mapped.map();
    }

    /** The page whose picture the window is most like, whatever its controls are set to. */
    public int shownPage() {
        DesktopHand.Sight seen = hand.look(window);
        for (int i = 0; i < LOOKS && seen.picture().isPlain(); i++) {
            LockSupport.parkNanos(LOOK.toNanos());
            seen = hand.look(window);
        }
        int best = 0;
        for (int page = 1; page < map.pages().size(); page++) if (isMoreLike(seen, page, best)) best = page;
        return best;
    }

    /** Only the places at which the two pages differ count. */
    private boolean isMoreLike(DesktopHand.Sight seen, int page, int other) {
        Picture one = mapped.pictures().get(page);
        Picture two = mapped.pictures().get(other);
        if (!one.bounds().equals(two.bounds())) return shapeError(seen.whole(), one) < shapeError(seen.whole(), two);
        Box bounds = one.bounds();
        long lead = 0;
        for (int y = 0; y < bounds.height(); y += SAMPLE_PITCH) {
            for (int x = 0; x < bounds.width(); x += SAMPLE_PITCH) {
                if (Picture.contrast(one.at(x, y), two.at(x, y)) < DIFFERENT) continue;
                Point there = new Point(
                        (2 * x + 1) * seen.whole().width() / (2 * bounds.width()),
                        (2 * y + 1) * seen.whole().height() / (2 * bounds.height()));
                if (!seen.part().contains(there)) continue;
                int colour = seen.picture()
                        .at(there.x() - seen.part().x(), there.y() - seen.part().y());
                lead += Integer.signum(Picture.contrast(colour, two.at(x, y)) - Picture.contrast(colour, one.at(x, y)));
            }
        }
        return lead > 0;
    }

    private static double shapeError(Box seen, Picture page) {
        return Math.abs((double) seen.width() / seen.height()
                - (double) page.bounds().width() / page.bounds().height());
    }

    /**
     * Gives the page on which the control is now in view. Each click is made only on the page that it was recorded on, or
     * on another that its button leads to, so none lands on a knob.
     */
    public int reveal(MappedControl control) {
        int page = shownPage();
        for (int clicks = 0; !map.shows(page, control); clicks++) {
            if (clicks == 2 * PageExplorer.MAX_DEPTH) throw stuck(page, control);
            page = step(map.pages().get(page), control);
        }
        return page;
    }

    private int step(EditorPage from, MappedControl control) {
        EditorPage child = childTowards(from.number(), control.page());
        if (child != null) return click(from, child.clicks().getLast(), child.number(), control);
        EditorPage sibling = childTowards(from.parent(), control.page());
        Click back = from.back();
        boolean sameMenu = sibling != null
                && sibling.clicks()
                        .getLast()
                        .at()
                        .equals(from.clicks().getLast().at());
        if (sibling != null
                && (sameMenu
                        || (back == null
                                && isFree(from, sibling.clicks().getLast().at()))))
            return click(from, sibling.clicks().getLast(), sibling.number(), control);
        if (back == null) throw stuck(from.number(), control);
        return click(from, back, from.parent(), control);
    }

    private boolean isFree(EditorPage page, Point point) {
        return map.controlsOn(page.number()).stream()
                .noneMatch(control -> control.id() != null && control.box().contains(point));
    }

    private @Nullable EditorPage childTowards(int ancestor, int page) {
        for (EditorPage each = map.pages().get(page);
                each.number() != 0;
                each = map.pages().get(each.parent())) {
            if (each.parent() == ancestor) return each;
        }
        return null;
    }

    private int click(EditorPage from, Click click, int expected, MappedControl control) {
        boolean made = hand.click(window, click, from.size());
        for (int i = 0; made && i < LOOKS; i++) {
            LockSupport.parkNanos(LOOK.toNanos());
            if (shownPage() == expected) return expected;
        }
        throw stuck(from.number(), control);
    }

    private static TwiddleException stuck(int page, MappedControl control) {
        return new TwiddleException("The editor did not turn from page " + page + " to page " + control.page()
                + ", where that control is. Turn it there by hand.");
    }

    @Override
    public void close() {
        hand.close();
    }
}
