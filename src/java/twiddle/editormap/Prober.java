package twiddle.editormap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.editor.Box;
import twiddle.editor.Click;
import twiddle.editor.Input;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editor.Xvfb;
import twiddle.param.ParamInfo;

/**
 * Makes mouse gestures on the plugin's copy, records which parameters they edit, and restores the editor afterwards.
 */
final class Prober {
    private static final Point PARKED = new Point(0, 0);
    private static final long FIRST_PATIENCE_NANOS = 60_000_000;
    private static final long MAX_PATIENCE_NANOS = 1_000_000_000;

    private static final long FRAME_NANOS = 18_000_000;
    private static final int MOST_WATCHED = 32;
    private static final int MOST_STATUS_TRIALS = 4;

    private static final Duration FOR_A_MENU = Duration.ofMillis(1500);

    /** Fewer cells than this are a focus mark or a cursor, and no other page. */
    static final int PAGE_CELLS = 12;

    /** What an edit leaves changed is no other page, up to this part of the picture. */
    static final double STATUS_SHARE = 0.02;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final ParameterLookup lookup;
    private final Input input;
    private final CopyPopups popups;

    /** What parameters redraw, which may be behind their values at any moment. */
    private @Nullable PictureRegion redrawn;

    private List<ParamInfo> watched = List.of();
    private List<Click> path = List.of();
    private @Nullable Picture firstPage;
    private boolean editsOnCue;
    private long patienceNanos = FIRST_PATIENCE_NANOS;

    private long renewalMillis;
    private int statusTrials;

    /**
     * @param edited the parameters, the one that the gesture was on first
     * @param popup whether a menu or dialog opened
     * @param effect where that was on the screen, or else where the editor looked different even with its values put back
     */
    record Reaction(
            List<ParamInfo> edited, boolean popup, @Nullable Box effect) {
        static Reaction of(List<ParamInfo> edited) {
            return new Reaction(edited, false, null);
        }

        static Reaction of(List<ParamInfo> edited, Optional<Box> popup, PictureRegion changed) {
            return new Reaction(
                    edited,
                    popup.isPresent(),
                    popup.orElseGet(() -> changed.count() >= PAGE_CELLS ? changed.extent() : null));
        }

        /** Whether a window opened or the page turned. */
        boolean shows() {
            return effect != null;
        }

        boolean navigates() {
            return edited.isEmpty() && shows();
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
        popups = new CopyPopups(pluginCopy);
    }

    /** Makes the gesture at each point in turn, and then tidies up. */
    Reaction attempt(Gesture gesture, List<Point> points) {
        List<ParamInfo> edited = touch(gesture, points);
        Reaction reaction = tidy(edited, points.size() == 1 && !edited.isEmpty());
        if (editsOnCue
                || patienceNanos > MAX_PATIENCE_NANOS
                || pluginCopy.takeEdits().isEmpty()) return reaction;
        patienceNanos *= 2; // an edit came after we had stopped listening
        return attempt(gesture, points);
    }

    /** As {@link #attempt} at one point, but with no wait for the picture. {@link #tidy} must follow a run of these. */
    Reaction attemptQuickly(Gesture gesture, Point point) {
        if (!editsOnCue) return attempt(gesture, List.of(point));
        List<ParamInfo> edited = touch(gesture, List.of(point));
        if (showsPopup() || (edited.isEmpty() && unexpected().share() >= STATUS_SHARE)) return tidy(edited);
        pluginCopy.restoreEdited();
        return Reaction.of(edited);
    }

    /** Whether a gesture edits the parameter also on a page that has just been tidied, where no other tab can be showing. */
    boolean confirms(Gesture gesture, Point point, ParamInfo parameter) {
        pluginCopy.restoreEdited();
        park();
        capture.awaitLag();
        if (!editsOnCue || !unexpected().isEmpty() || showsPopup()) tidy();
        return hits(gesture, point, parameter);
    }

    /** After a gesture that reports no edit, these are looked at. It is for the last few that have no control. */
    void watch(List<ParamInfo> missing) {
        watched = missing.size() <= MOST_WATCHED ? missing : List.of();
    }

    boolean editsOnCue() {
        return editsOnCue;
    }

    /** Clicks at each point, and tells what shows at once. Leaves the tidying to the caller. */
    Reaction clickAndGlance(List<Point> points) {
        List<ParamInfo> edited = touch(Gesture.CLICK, points);
        pluginCopy.restoreEdited();
        park();
        return Reaction.of(edited, popups.seen(), unexpected());
    }

    private PictureRegion unexpected() {
        return redrawn == null ? capture.glance() : capture.glance().without(redrawn);
    }

    /** Clicks, and waits for one frame. Tidies up only if something has happened. */
    Reaction clickAndWatch(Point point) {
        List<ParamInfo> edited = touch(Gesture.CLICK, List.of(point));
        park();
        LockSupport.parkNanos(FRAME_NANOS);
        boolean quiet = capture.glance().count() < PAGE_CELLS && edited.isEmpty() && !showsPopup();
        return quiet ? Reaction.of(edited) : tidy(edited);
    }

    void expectRedraws(PictureRegion region) {
        redrawn = redrawn == null ? region : redrawn.with(region);
    }

    /** After gestures on and around a control: tidies up only if more than the controls seems to have changed. */
    void tidyAround(Box control, Gesture gesture, Point point) {
        PictureRegion known = redrawn == null ? new PictureRegion(capture.rest().bounds()) : redrawn;
        known.add(control.grown(PictureRegion.SIDE));
        redrawn = known;
        if (editsOnCue && !showsPopup()) {
            pluginCopy.restoreEdited();
            park();
            if (unexpected().count() < PAGE_CELLS) return;
        }
        // It may have been a neighbour, such as a tab. Only the control alone can show that it was a status line.
        if (tidy().shows() && statusTrials++ < MOST_STATUS_TRIALS) attempt(gesture, List.of(point));
    }

    /** Makes a new copy, and turns it to a page, to which tidying up returns from now on. */
    void turnTo(List<Click> clicks, Picture picture) {
        stayAt(clicks, picture);
        startAgain();
    }

    /** The same for a page that is showing already. */
    void stayAt(List<Click> clicks, Picture picture) {
        if (path.isEmpty()) firstPage = capture.untouched();
        path = clicks;
        redrawn = null;
        capture.restAt(picture);
    }

    /** Gives what it edited, and leaves the tidying to the caller. */
    List<ParamInfo> follow(Click click) {
        pluginCopy.takeEdits();
        popups.during(FOR_A_MENU, () -> click.perform(target()));
        park();
        return lookup.ranked(pluginCopy.takeEdits());
    }

    /** A picture of the menu that a click opens, if it opens one. Leaves the tidying to the caller. */
    Optional<Picture> menuAt(Point point) {
        return popups.during(FOR_A_MENU, () -> new Click(point, null).openMenu(target()))
                .filter(box -> box.x() >= 0
                        && box.y() >= 0
                        && box.right() <= Xvfb.MAX_WIDTH
                        && box.bottom() <= Xvfb.MAX_HEIGHT)
                .map(box -> pluginCopy.on(() -> Picture.capture(pluginCopy.display(), box)));
    }

    private Click.Target target() {
        Box screen = pluginCopy.window().unmanagedBounds();
        return new Click.Target(pluginCopy.display(), new Point(screen.x(), screen.y()), 1, 1, pluginCopy::turn);
    }

    /** Gives the editor the time to take a value back. */
    void awaitLag() {
        capture.awaitLag();
    }

    boolean showsPopup() {
        return popups.seen().isPresent();
    }

    /** Whether the gesture is on this parameter's control. Leaves the tidying to the caller, unless a window opened. */
    boolean hits(Gesture gesture, Point point, ParamInfo parameter) {
        boolean hit = touch(gesture, List.of(point)).stream().limit(1).anyMatch(parameter::equals);
        if (popups.anyOpen()) tidy();
        else if (parameter.steps() > 0 || !hit) pluginCopy.restoreEdited(); // a switch may hide or move other controls
        return hit;
    }

    /** What the gesture edits at any of the points. Leaves the tidying to the caller, unless a window opened. */
    List<ParamInfo> edits(Gesture gesture, List<Point> points) {
        List<ParamInfo> edited = touch(gesture, points);
        if (!popups.anyOpen()) pluginCopy.restoreValues();
        else tidy();
        return edited;
    }

    /** Whether a click changes the page after one on {@code elsewhere}, as it does on the tab that shows at first. */
    boolean turnsBack(Point elsewhere, Point point) {
        touch(Gesture.CLICK, List.of(elsewhere));
        park();
        boolean left = !popups.anyOpen() && capture.residue().count() >= PAGE_CELLS;
        if (left) touch(Gesture.CLICK, List.of(point));
        Reaction after = tidy(List.of());
        return left && !after.navigates();
    }

    Reaction tidy() {
        return tidy(List.of());
    }

    private Reaction tidy(List<ParamInfo> edited) {
        return tidy(edited, false);
    }

    /** {@code onControl} if nothing but one control has been touched. */
    private Reaction tidy(List<ParamInfo> edited, boolean onControl) {
        Optional<Box> popup = popups.seen();
        popups.dismiss();
        pluginCopy.restoreValues();
        park();
        // After a window, it is of no use to wait for longer than a new copy takes.
        PictureRegion residue = popup.isPresent() ? capture.residueAfter(renewalMillis) : capture.residue();
        if (popup.isEmpty() && isHarmless(residue, onControl)) return Reaction.of(edited);
        if (!residue.isEmpty() || popups.anyOpen()) startAgain();
        return Reaction.of(edited, popup, residue);
    }

    /** A focus mark on a control is, and so is a line that names what was edited. Neither is worth a new copy. */
    private boolean isHarmless(PictureRegion residue, boolean onControl) {
        PictureRegion outside = residue.copy();
        if (redrawn != null) outside.without(redrawn);
        if (residue.count() - outside.count() >= PAGE_CELLS) return false;
        if (!outside.isEmpty() && !(onControl && outside.share() < STATUS_SHARE)) return false;
        capture.ignoreStatus(outside);
        if (residue.count() > outside.count()) capture.tolerate();
        return true;
    }

    private void startAgain() {
        long began = System.nanoTime();
        pluginCopy.renew();
        popups.hide();
        if (!path.isEmpty()) capture.awaitFirstPage(Objects.requireNonNull(firstPage));
        for (int i = 0; i < path.size(); i++) {
            if (i > 0) capture.settled();
            follow(path.get(i));
        }
        capture.reopened();
        renewalMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    }

    private void park() {
        input.move(PARKED);
    }

    private List<ParamInfo> touch(Gesture gesture, List<Point> points) {
        Supplier<List<PluginCopy.Edit>> work = () -> perform(gesture, points);
        return lookup.ranked(
                gesture == Gesture.CLICK && points.size() > 1
                        ? popups.noticingAll(work)
                        : popups.during(Duration.ZERO, work));
    }

    private List<PluginCopy.Edit> perform(Gesture gesture, List<Point> points) {
        Box screen = pluginCopy.window().unmanagedBounds();
        Runnable beat = points.size() == 1 && !editsOnCue ? pluginCopy::turn : () -> {};
        Map<Integer, Double> before = new HashMap<>();
        List<PluginCopy.Edit> edits = new ArrayList<>(pluginCopy.on(() -> {
            pluginCopy.turn();
            pluginCopy.takeEdits();
            before.putAll(pluginCopy.values(watched));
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
        if (edits.isEmpty() && !before.isEmpty()) pluginCopy.silentEdit(before).ifPresent(edits::add);
        return edits;
    }
}
