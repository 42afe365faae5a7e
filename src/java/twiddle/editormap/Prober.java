package twiddle.editormap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import twiddle.editor.Box;
import twiddle.editor.Display;
import twiddle.editor.Input;
import twiddle.editor.Point;
import twiddle.editor.Popups;
import twiddle.param.ParamInfo;

/**
 * Makes mouse gestures on the plugin's copy, records which parameters they edit, and restores the editor afterwards.
 */
final class Prober {
    private static final Point PARKED = new Point(0, 0);
    private static final long FIRST_PATIENCE_NANOS = 60_000_000;
    private static final long MAX_PATIENCE_NANOS = 1_000_000_000;
    private static final long POLL_NANOS = 5_000_000;
    private static final int CLOSING_POLLS = 40;
    private static final long STUCK_NANOS = 250_000_000;

    /** Fewer cells than this are a focus mark or a cursor, and no other page. */
    private static final int PAGE_CELLS = 12;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final ParameterLookup lookup;
    private final Input input;
    private final Popups popups;
    private boolean editsOnCue;
    private long patienceNanos = FIRST_PATIENCE_NANOS;
    private volatile long gestureBegan;
    private volatile boolean gesturing;
    private volatile boolean sawDialog;

    /**
     * @param edited the parameters, the one that the gesture was on first
     * @param popup whether a menu or dialog opened
     * @param turnedPage whether the editor looked different even with its values put back
     */
    record Reaction(List<ParamInfo> edited, boolean popup, boolean turnedPage) {
        boolean navigates() {
            return edited.isEmpty() && (popup || turnedPage);
        }

        Optional<ParamInfo> parameter() {
            return edited.stream().findFirst();
        }
    }

    Prober(PluginCopy pluginCopy, EditorCapture capture, ParameterLookup lookup) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        this.lookup = lookup;
        input = new Input(pluginCopy.display());
        popups = new Popups(pluginCopy.display());
        Popups ownConnection = new Popups(new Display());
        Thread.ofPlatform().daemon().start(() -> closeModalDialogs(ownConnection));
    }

    /** Makes the gesture at each point in turn, and then tidies up. */
    Reaction attempt(Gesture gesture, List<Point> points) {
        Reaction reaction = tidy(touch(gesture, points));
        if (editsOnCue
                || patienceNanos > MAX_PATIENCE_NANOS
                || pluginCopy.takeEdits().isEmpty()) return reaction;
        patienceNanos *= 2; // an edit came after we had stopped listening
        return attempt(gesture, points);
    }

    /** Whether the gesture is on this parameter's control. Leaves the tidying to the caller, unless a window opened. */
    boolean hits(Gesture gesture, Point point, ParamInfo parameter) {
        boolean hit = touch(gesture, List.of(point)).stream().limit(1).anyMatch(parameter::equals);
        if (!openPopups().isEmpty()) tidy();
        else if (parameter.steps() > 0 || !hit) pluginCopy.restoreValues(); // a switch may hide or move other controls
        if (hit && parameter.steps() == 1) capture.awaitLag();
        return hit;
    }

    /** What the gesture edits at any of the points. Leaves the tidying to the caller, unless a window opened. */
    List<ParamInfo> edits(Gesture gesture, List<Point> points) {
        List<ParamInfo> edited = touch(gesture, points);
        if (openPopups().isEmpty()) pluginCopy.restoreValues();
        else tidy();
        return edited;
    }

    /** Whether a click changes the page after one on {@code elsewhere}, as it does on the tab that shows at first. */
    boolean turnsBack(Point elsewhere, Point point) {
        touch(Gesture.CLICK, List.of(elsewhere));
        park();
        boolean left = openPopups().isEmpty() && capture.residue().count() >= PAGE_CELLS;
        if (left) touch(Gesture.CLICK, List.of(point));
        Reaction after = tidy(List.of());
        return left && !after.navigates();
    }

    void tidy() {
        tidy(List.of());
    }

    private Reaction tidy(List<ParamInfo> edited) {
        boolean popup = dismissPopups();
        pluginCopy.restoreValues();
        park();
        PictureRegion residue = capture.residue();
        if (!residue.isEmpty() || !openPopups().isEmpty()) {
            pluginCopy.renew();
            openPopups().forEach(popups::hide);
            capture.reopened();
        }
        return new Reaction(edited, popup, residue.count() >= PAGE_CELLS);
    }

    private void park() {
        input.move(PARKED);
    }

    private List<ParamInfo> touch(Gesture gesture, List<Point> points) {
        Box screen = pluginCopy.window().unmanagedBounds();
        Runnable beat = points.size() == 1 && !editsOnCue ? pluginCopy::turn : () -> {};
        gestureBegan = System.nanoTime();
        gesturing = true;
        List<PluginCopy.Edit> edits = new ArrayList<>(pluginCopy.on(() -> {
            pluginCopy.turn();
            pluginCopy.takeEdits();
            points.forEach(point -> gesture.perform(input, point.plus(screen.x(), screen.y()), beat));
            pluginCopy.turn();
            return pluginCopy.takeEdits();
        }));
        editsOnCue |= !edits.isEmpty();
        if (!editsOnCue) {
            // An editor with a thread of its own answers when it pleases, and all of its answer belongs to this
            // gesture.
            LockSupport.parkNanos(patienceNanos);
            edits.addAll(pluginCopy.takeEdits());
        }
        gesturing = false;
        return ranked(edits);
    }

    /**
     * One click on a row of radio buttons edits all of them. The clicked one is the one that is held, or that turns
     * on.
     */
    private List<ParamInfo> ranked(List<PluginCopy.Edit> edits) {
        Map<Integer, Integer> scores = new LinkedHashMap<>();
        for (PluginCopy.Edit edit : edits) {
            double change = edit.value().isEmpty() ? 0 : edit.value().getAsDouble() - pluginCopy.resting(edit.id());
            boolean isSwitch = pluginCopy
                    .parameters()
                    .byId(edit.id())
                    .filter(p -> p.steps() == 1)
                    .isPresent();
            int score = edit.value().isEmpty()
                    ? 2
                    : Math.abs(change) < Wiggle.MOVED ? 0 : isSwitch && change > 0 ? 4 | 1 : 4;
            scores.merge(edit.id(), score, (a, b) -> a | b);
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .flatMap(entry -> lookup.edited(entry.getKey()).stream())
                .distinct()
                .toList();
    }

    private List<Long> openPopups() {
        return popups.beside(pluginCopy.window().id());
    }

    private boolean dismissPopups() {
        List<Long> open = openPopups();
        boolean any = sawDialog || !open.isEmpty();
        sawDialog = false;
        open.forEach(popups::askToClose);
        for (int i = 0; i < CLOSING_POLLS && !open.isEmpty(); i++) {
            LockSupport.parkNanos(POLL_NANOS);
            pluginCopy.turn();
            open = openPopups();
        }
        return any;
    }

    /** A dialog that runs a loop of its own keeps the gesture that opened it from returning. */
    private void closeModalDialogs(Popups connection) {
        while (true) {

            LockSupport.parkNanos(STUCK_NANOS);
            if (!gesturing || System.nanoTime() - gestureBegan < STUCK_NANOS) continue;
            for (long dialog : connection.beside(pluginCopy.window().id())) {
                sawDialog = true;
                connection.askToClose(dialog);
            }
        }
    }
}
