package twiddle.editor;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Plain;

/**
 * One step towards a page of an editor.
 *
 * @param entry where to click next in the menu that opens, counted from that menu's corner, since it may open anywhere
 */
public record Click(Point at, @Nullable Entry entry) implements Data {
    /** A point in a menu of this size. */
    public record Entry(Point point, int menuWidth, int menuHeight) {}

    /** A menu that scrolls has an arrow over its first or last entry. */
    private static final int ARROW_PIXELS = 24;

    private static final double SAME_SIZE = 0.05;
    private static final double SAME_WIDTH = 0.25;
    private static final int WHEEL_TURNS = 40;
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration PRESS = Duration.ofMillis(30);
    private static final int POLLS_FOR_A_MENU = 100;

    /** JUCE takes a click that comes sooner for the end of the one that opened the menu. */
    private static final Duration MENU_AGE = Duration.ofMillis(270);

    /** Where an editor is on a screen. {@code beat} lets it catch up, for one that this thread keeps from running. */
    public record Target(Display display, Point origin, double across, double down, Runnable beat) {}

    /** False if no menu opened where one was needed, or the entry could not be found in it. */
    public boolean perform(Target on) {
        if (entry == null) {
            click(on, onScreen(on, at, on.origin));
            return true;
        }
        Supplier<Optional<Box>> menu = open(on);
        if (menu.get().isEmpty()) return false;
        Optional<Point> place = bringIntoView(on, entry, menu);
        if (place.isEmpty()) {
            new Input(on.display).escape();
            pause(on, POLL);
            return false;
        }
        click(on, place.get());
        // An editor may not redraw what the menu covered until it next hears of the mouse.
        pause(on, POLL);
        new Input(on.display).move(onScreen(on, at, on.origin));
        pause(on, POLL);
        return true;
    }

    /** At the edge of a screen a menu may be shorter, and scroll. It is then turned to the end that is nearer the entry. */
    private static Optional<Point> bringIntoView(Target on, Entry entry, Supplier<Optional<Box>> place) {
        Box menu = place.get().orElse(new Box(0, 0, 0, 0));
        Point offset = entry.point.scaled(on.across, on.down);
        int height = (int) Math.round(entry.menuHeight * on.down);
        if (Math.abs(menu.width() / on.across / entry.menuWidth - 1) > SAME_WIDTH
                || menu.height() > height * (1 + SAME_SIZE)) return Optional.empty();
        if (menu.height() >= height - ARROW_PIXELS / 2) return Optional.of(offset.plus(menu.x(), menu.y()));
        boolean fromTop = offset.y() < height / 2;
        if (Math.min(offset.y(), height - offset.y()) > menu.height() - ARROW_PIXELS * on.down) return Optional.empty();
        Input input = new Input(on.display);
        input.move(menu.centre());
        for (int i = 0; i < WHEEL_TURNS; i++) {
            input.button(fromTop ? Input.WHEEL_UP : Input.WHEEL_DOWN, true);
            input.button(fromTop ? Input.WHEEL_UP : Input.WHEEL_DOWN, false);
        }
        pause(on, MENU_AGE);
        return place.get()
                .map(scrolled -> offset.plus(scrolled.x(), fromTop ? scrolled.y() : scrolled.bottom() - height));
    }

    /** Clicks, and gives the place on the screen of the menu that opens, once that is ready. */
    public Optional<Box> openMenu(Target on) {
        return open(on).get();
    }

    /** A menu may move or grow as it scrolls. */
    private Supplier<Optional<Box>> open(Target on) {
        Popups popups = new Popups(on.display);
        List<Long> before = popups.beside(0);
        Supplier<Optional<Box>> menu = () -> popups.menuAmong(popups.beside(0).stream()
                .filter(window -> !before.contains(window))
                .toList());
        click(on, onScreen(on, at, on.origin));
        for (int i = 0; i < POLLS_FOR_A_MENU && menu.get().isEmpty(); i++) pause(on, POLL);
        if (menu.get().isPresent()) pause(on, MENU_AGE);
        return menu;
    }

    private static Point onScreen(Target on, Point point, Point corner) {
        return point.scaled(on.across, on.down).plus(corner.x(), corner.y());
    }

    private static void click(Target on, Point point) {
        Input input = new Input(on.display);
        input.move(point.plus(-1, 0));
        input.move(point);
        pause(on, POLL);
        input.button(Input.LEFT, true);
        pause(on, PRESS);
        input.button(Input.LEFT, false);
        pause(on, POLL);
    }

    private static void pause(Target on, Duration time) {
        for (long until = System.nanoTime() + time.toNanos(); System.nanoTime() < until; ) {
            on.display.sync();
            on.beat.run();
            LockSupport.parkNanos(POLL.toNanos() / 2);
        }
    }

    @Override
    public Object data() {
        return Plain.map(
                "x",
                at.x(),
                "y",
                at.y(),
                "entry",
                entry == null ? null : List.of(entry.point.x(), entry.point.y()),
                "menu",
                entry == null ? null : List.of(entry.menuWidth, entry.menuHeight));
    }
}
