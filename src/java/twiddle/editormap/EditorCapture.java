package twiddle.editormap;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.ScreenReader;

/**
 * Takes pictures of the specimen once it has finished drawing, and knows which parts move of their own accord. An
 * editor that draws from the run loop is done when the loop has turned; one with a clock of its own is waited for.
 */
final class EditorCapture {
    private static final long POLL_MILLIS = 4;

    /** Three frames of an editor that draws 60 times a second. */
    private static final long FRAMES_MILLIS = 50;

    /** How long an editor is watched for animation, or given to come to rest. */
    private static final long WATCH_MILLIS = 300;

    private static final long BLANK_MILLIS = 5000;
    private static final int LONGER_TEXT = 16;

    private final PluginCopy pluginCopy;
    private final ScreenReader screen;
    private PictureRegion restless;
    /** What stays changed after an edit, such as a line that names the last control touched. */
    private PictureRegion status;

    private Picture rest;
    /** As a new copy shows the page, with no focus marks. */
    private Picture untouched;

    private boolean drawsOnCue;

    /**
     * The longest time that the editor has taken to show a new value. Some editors check their values only four times
     * a second.
     */
    private long lagMillis;

    private EditorCapture(PluginCopy pluginCopy) {
        this.pluginCopy = pluginCopy;
        screen = new ScreenReader(pluginCopy.display());
        rest = snap();
        untouched = rest;
        restless = new PictureRegion(rest.bounds());
        status = new PictureRegion(rest.bounds());
    }

    /** Takes a picture for the editor at rest, as on turning to another page. */
    void restAt(Picture picture) {
        if (!picture.bounds().equals(rest.bounds())) {
            restless = new PictureRegion(picture.bounds());
            status = new PictureRegion(picture.bounds());
        }
        rest = picture;
        untouched = picture;
    }

    /** Takes the marks that the editor shows now for part of its picture at rest, until there is a new copy. */
    void tolerate() {
        rest = snap();
    }

    Picture untouched() {
        return untouched;
    }

    /** The editor once a click has had its effect. */
    Picture settled() {
        await(picture -> !isAtRest(picture), drawsOnCue ? 0 : 2 * FRAMES_MILLIS);
        return still(drawsOnCue ? FRAMES_MILLIS / 2 : FRAMES_MILLIS);
    }

    /** The next line of text may be longer. */
    void ignoreStatus(PictureRegion changed) {
        changed.patches(2 * PictureRegion.SIDE).stream()
                .map(patch -> patch.box().grown(PictureRegion.SIDE))
                .forEach(box -> status.add(
                        Box.between(box.x() - LONGER_TEXT, box.y(), box.right() + LONGER_TEXT, box.bottom())));
    }

    /** Where the editor differs from its picture at rest just now. */
    PictureRegion glance() {
        return difference(rest, snap());
    }

    /** Makes a change, and gives the picture once that has been drawn, or has had so long to be. */
    Picture after(Runnable change, long millis) {
        Picture before = snap();
        long began = System.nanoTime();
        change.run();
        Picture prompt = snap();
        if (drawsOnCue && !difference(before, prompt).isEmpty()) return prompt;
        if (difference(before, await(picture -> !difference(before, picture).isEmpty(), millis + lagMillis))
                .isEmpty()) return before;
        drawsOnCue = false;
        await(_ -> false, lagMillis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
        return still(FRAMES_MILLIS / 2);
    }

    /** With the first full picture of an editor that has just opened, and that may yet ask for another size. */
    static EditorCapture facing(PluginCopy pluginCopy) {
        EditorCapture capture = new EditorCapture(pluginCopy);
        capture.awaitOpening();

        return capture;
    }

    private void awaitOpening() {
        await(picture -> !Shapes.isFlat(picture, picture.bounds()), BLANK_MILLIS);
        restAt(still(drawsOnCue ? 0 : 2 * FRAMES_MILLIS));
    }

    /**
     * Learns what is animated, and from a change of values, whether the editor has drawn by the time the loop has turned.
     * Some editors show a value only once it has been set, so the picture at rest is taken after that.
     */
    void prepare(Runnable change) {
        watch();
        Picture prompt = pluginCopy.on(() -> {
            change.run();
            return snap();
        });
        lagMillis = millisUntilLastChange(prompt);
        boolean showsAtOnce = !isAtRest(prompt);
        Picture away = snap();
        lagMillis = Math.max(lagMillis, millisUntil(rest, pluginCopy::restoreValues));
        if (lagMillis > 0) {
            // An editor that looks at its values on a timer has only just done so, and so now takes its longest.
            long longest = Math.max(millisUntil(away, change), millisUntil(rest, pluginCopy::restoreValues));
            lagMillis = Math.max(lagMillis, longest + longest / 4);
        }
        drawsOnCue = showsAtOnce && lagMillis == 0;
        accept();
    }

    /** Nothing if the picture comes at once, or never. */
    private long millisUntil(Picture wanted, Runnable change) {
        long start = System.nanoTime();
        change.run();
        Predicate<Picture> arrived = picture -> difference(wanted, picture).isEmpty();
        if (arrived.test(snap()) || !arrived.test(await(arrived, WATCH_MILLIS + lagMillis))) return 0;
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }

    private long millisUntilLastChange(Picture first) {
        Picture[] last = {first};
        long start = System.nanoTime();
        long[] changed = {start};
        await(
                picture -> {
                    if (!difference(last[0], picture).isEmpty()) changed[0] = System.nanoTime();
                    last[0] = picture;
                    return false;
                },
                WATCH_MILLIS);
        return Math.min(WATCH_MILLIS, TimeUnit.NANOSECONDS.toMillis(changed[0] - start));
    }

    /** Gives the editor the time to take in a value. */
    void awaitLag() {
        if (lagMillis > 0) await(_ -> false, lagMillis + FRAMES_MILLIS / 2);
    }

    /**
     * Call this after the editor has been replaced by a new copy. It waits until the copy looks as the old one did.
     */
    void reopened() {
        Picture old = untouched;
        rest = old;
        if (isAtRest(await(this::isAtRest, WATCH_MILLIS))) return;
        awaitOpening();
        // Some editors show something different in each copy.
        PictureRegion differs = difference(old, rest);
        if (differs.share() < Prober.STATUS_SHARE) status.with(differs.filled());
    }

    /** The same for a copy that has yet to be turned to its page: it waits until that looks as the first page did. */
    void awaitFirstPage(Picture first) {
        await(picture -> difference(first, picture).count() < Prober.PAGE_CELLS, 2 * WATCH_MILLIS);
    }

    /** Learns what is animated. */
    void watch() {
        Picture before = snap();
        await(
                picture -> {
                    ignore(PictureRegion.changed(before, picture));
                    return false;
                },
                WATCH_MILLIS);
        restAt(snap());
    }

    /** From now on, takes no notice of these parts or of what is next to them. */
    private void ignore(PictureRegion moving) {
        restless.with(moving.filled());
    }

    PictureRegion restless() {
        return restless;
    }

    /** The editor with nothing moved, pressed or pointed at. */
    Picture rest() {
        return rest;
    }

    PictureRegion difference(Picture a, Picture b) {
        return PictureRegion.changed(a, b).without(restless).without(status);
    }

    /** Waits a limited time for the editor to change, and gives the region that differs from its picture at rest. */
    PictureRegion awaitChange(long millis) {
        Picture prompt = snap();
        if (!difference(rest, prompt).isEmpty())
            return difference(rest, drawsOnCue ? prompt : still(FRAMES_MILLIS / 2));
        if (difference(rest, await(picture -> !difference(rest, picture).isEmpty(), millis + lagMillis))
                .isEmpty()) return new PictureRegion(rest.bounds());
        drawsOnCue = false;
        return difference(rest, still(FRAMES_MILLIS / 2));
    }

    /** Where the editor still differs from its picture at rest, after the time that it needs to get back. */
    PictureRegion residue() {
        if (drawsOnCue) {
            PictureRegion prompt = difference(rest, snap());
            return prompt.isEmpty() ? prompt : difference(rest, await(this::isAtRest, FRAMES_MILLIS));
        }
        await(_ -> false, FRAMES_MILLIS);
        Predicate<Picture> settled = unchangedFor(Math.max(2 * FRAMES_MILLIS, lagMillis));
        return difference(
                rest, await(picture -> isAtRest(picture) || settled.test(picture), 4 * FRAMES_MILLIS + lagMillis));
    }

    /** The same, after no longer than this. */
    PictureRegion residueAfter(long millis) {
        return difference(rest, await(this::isAtRest, Math.clamp(millis / 2, FRAMES_MILLIS, WATCH_MILLIS + lagMillis)));
    }

    /** After a change that is known to have been drawn, there is no need to wait for it to begin. */
    PictureRegion awaitReturn() {
        return difference(rest, await(this::isAtRest, drawsOnCue ? FRAMES_MILLIS : WATCH_MILLIS + lagMillis));
    }

    /** Takes the editor as it is now for its picture at rest. */
    void accept() {
        restAt(still(FRAMES_MILLIS));
    }

    private boolean isAtRest(Picture picture) {
        return difference(rest, picture).isEmpty();
    }

    /** The picture once it has stayed the same for so long, or as it is when animation has had its time. */
    private Picture still(long millis) {
        return await(unchangedFor(millis), millis + WATCH_MILLIS);
    }

    private Predicate<Picture> unchangedFor(long millis) {
        Picture[] last = {snap()};
        long[] since = {System.nanoTime()};
        return picture -> {
            if (!difference(last[0], picture).isEmpty()) since[0] = System.nanoTime();
            last[0] = picture;
            return System.nanoTime() - since[0] >= TimeUnit.MILLISECONDS.toNanos(millis);
        };
    }

    /**
     * The first picture that passes the test, or else the last one taken. A minimum number are taken even on a busy
     * machine.
     */
    private Picture await(Predicate<Picture> wanted, long millis) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        for (long looks = millis / (4 * POLL_MILLIS); ; looks--) {
            Picture picture = snap();
            if (wanted.test(picture) || (looks <= 0 && System.nanoTime() - end >= 0)) return picture;
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }

    private Picture snap() {
        return pluginCopy.on(() -> {
            pluginCopy.turn();
            return screen.capture(pluginCopy.window().unmanagedBounds());
        });
    }
}
