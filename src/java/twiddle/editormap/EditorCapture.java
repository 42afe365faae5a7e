package twiddle.editormap;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import twiddle.editor.Box;
import twiddle.editor.Picture;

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

    private final PluginCopy pluginCopy;
    private final Box screen;
    private final PictureRegion restless;
    private Picture rest;
    private boolean drawsOnCue;

    /**
     * The longest time that the editor has taken to show a new value. Some editors check their values only four times
     * a second.
     */
    private long lagMillis;

    private EditorCapture(PluginCopy pluginCopy) {
        this.pluginCopy = pluginCopy;
        screen = pluginCopy.window().unmanagedBounds();
        rest = snap();
        restless = new PictureRegion(rest.bounds());
    }

    /** With the first full picture of an editor that has just opened, and that may yet ask for another size. */
    static EditorCapture facing(PluginCopy pluginCopy) {
        EditorCapture capture = new EditorCapture(pluginCopy);
        capture.awaitOpening();
        if (capture.screen.equals(pluginCopy.window().unmanagedBounds())) return capture;
        capture = new EditorCapture(pluginCopy);
        capture.awaitOpening();
        return capture;
    }

    private void awaitOpening() {
        await(picture -> !Shapes.isFlat(picture, picture.bounds()), BLANK_MILLIS);
        rest = still(drawsOnCue ? 0 : 2 * FRAMES_MILLIS);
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
        drawsOnCue = !isAtRest(prompt) && lagMillis == 0;
        pluginCopy.restoreValues();
        awaitReturn();
        accept();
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
        if (!isAtRest(await(this::isAtRest, WATCH_MILLIS))) awaitOpening();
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
        rest = snap();
    }

    /** From now on, takes no notice of these parts or of what is next to them. */
    void ignore(PictureRegion moving) {
        moving.patches(2 * PictureRegion.SIDE)
                .forEach(patch -> restless.add(patch.box().grown(PictureRegion.SIDE)));
    }

    PictureRegion restless() {
        return restless;
    }

    /** The editor with nothing moved, pressed or pointed at. */
    Picture rest() {
        return rest;
    }

    PictureRegion difference(Picture a, Picture b) {
        return PictureRegion.changed(a, b).without(restless);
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
        return difference(rest, await(this::isAtRest, 4 * FRAMES_MILLIS + lagMillis));
    }

    /** After a change that is known to have been drawn, there is no need to wait for it to begin. */
    PictureRegion awaitReturn() {
        return difference(rest, await(this::isAtRest, drawsOnCue ? FRAMES_MILLIS : WATCH_MILLIS + lagMillis));
    }

    /** Takes the editor as it is now for its picture at rest. */
    void accept() {
        rest = still(FRAMES_MILLIS);
    }

    private boolean isAtRest(Picture picture) {
        return difference(rest, picture).isEmpty();
    }

    /** The picture once it has stayed the same for so long, or as it is when animation has had its time. */
    private Picture still(long millis) {
        Picture[] last = {snap()};
        long[] since = {System.nanoTime()};
        return await(
                picture -> {
                    if (!difference(last[0], picture).isEmpty()) since[0] = System.nanoTime();
                    last[0] = picture;
                    return System.nanoTime() - since[0] >= TimeUnit.MILLISECONDS.toNanos(millis);
                },
                millis + WATCH_MILLIS);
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
            return Picture.capture(pluginCopy.display(), screen);
        });
    }
}
