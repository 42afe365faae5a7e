package twiddle.editormap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import twiddle.base.Limit;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/**
 * The last part of step 5: probes the rest of the editor for controls that do not redraw, and for tabs and buttons.
 * Most points do nothing, so many are tried at once, and only a batch that does something is split.
 */
final class AreaProbe {
    @Limit("Seconds spent probing the parts of an editor that no parameter redraws; the rest is left unprobed")
    static final int MAX_SECONDS = 60;

    private static final String STEP = "probing the rest";
    private static final int PITCH = 12;
    private static final int BATCH = 128;

    /**
     * Neighbouring points go in different batches. Otherwise one tab could undo the page change of the tab beside it.
     */
    private static final int MIN_BATCHES = 7;

    private static final List<Gesture> PASSES =
            List.of(Gesture.CLICK, Gesture.DRAG_UP, Gesture.DRAG_RIGHT, Gesture.WHEEL, Gesture.DOUBLE_CLICK);

    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final PictureRegion skipped;
    private final PictureRegion navigation;
    private final int seconds;
    private final long deadline;
    private int done;
    private int total;

    AreaProbe(EditorCapture capture, Prober prober, FoundControls findings, int seconds) {
        this.capture = capture;
        this.prober = prober;
        this.findings = findings;
        this.seconds = seconds;
        deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        skipped = new PictureRegion(capture.rest().bounds());
        navigation = new PictureRegion(capture.rest().bounds());
    }

    void run(RedrawTraces traces) {
        traces.readOuts().forEach(skipped::add);
        findings.all().forEach(control -> skipped.add(control.box().grown(2)));
        List<Point> points = grid();
        int batches = Math.max(MIN_BATCHES, points.size() / BATCH) | 1;
        total = batches * (isComplete() ? 1 : PASSES.size());
        for (Gesture gesture : PASSES) {
            for (int batch = 0; batch < batches && (gesture == Gesture.CLICK || !isComplete()); batch++) {
                findings.progress(STEP, done++, total);
                search(
                        gesture,
                        IntStream.iterate(batch, i -> i < points.size(), i -> i + batches)
                                .mapToObj(points::get)
                                .toList());
            }
        }
        if (isOverdue()) findings.progress("leaving the rest unprobed, at the limit of " + seconds + " s", 0, 1);
        navigation
                .patches(0)
                .forEach(patch -> findings.add(MappedControl.unmapped(
                        Kind.NAVIGATION, Via.PROBE, patch.points().getFirst(), patch.box(), null)));
    }

    /** Frameworks add a bypass that few editors show, and one that is shown answers to a click. */
    private boolean isComplete() {
        return findings.missing().stream().allMatch(p -> p.is(Flag.BYPASS));
    }

    private boolean isOverdue() {
        return System.nanoTime() - deadline > 0;
    }

    /** Leaves out bare background, where there is nothing that a user could aim at. */
    private List<Point> grid() {
        Picture picture = capture.rest();
        List<Point> points = new ArrayList<>();
        for (int y = PITCH / 2; y < picture.bounds().height(); y += PITCH) {
            for (int x = PITCH / 2; x < picture.bounds().width(); x += PITCH) {
                Point point = new Point(x, y);
                if (!Shapes.isFlat(picture, Box.around(point, PITCH))) points.add(point);
            }
        }
        return points;
    }

    /** Tells whether any of the points did something. */
    private boolean search(Gesture gesture, List<Point> batch) {
        List<Point> points =
                batch.stream().filter(point -> !skipped.contains(point)).toList();
        if (points.isEmpty() || isOverdue()) return false;
        Prober.Reaction reaction = prober.attempt(gesture, points);
        boolean unknownEdit = isNews(reaction.edited());
        // In a view that scrolls, the wheel or a drag changes the page from anywhere.
        boolean navigated = gesture == Gesture.CLICK && (reaction.popup() || reaction.turnedPage());
        if (!unknownEdit && !navigated) return false;
        if (points.size() == 1) {
            record(gesture, points.getFirst(), reaction);
            return true;
        }
        findings.progress(STEP, done, total);
        if (unknownEdit
                && search(gesture, narrowed(gesture, points))
                && points.stream().anyMatch(skipped::contains)) {
            search(gesture, points);
            return true;
        }
        boolean first = search(gesture, points.subList(0, points.size() / 2));
        boolean second = search(gesture, points.subList(points.size() / 2, points.size()));
        if (navigated && !first && !second) capture.watch(); // then it was animation that had not shown before
        return first || second;
    }

    /** The point that edits a parameter not yet found. No pictures are needed for this, which makes it quick. */
    private List<Point> narrowed(Gesture gesture, List<Point> batch) {
        List<Point> points = batch;
        while (points.size() > 1) {
            List<Point> half = points.subList(0, points.size() / 2);
            points = isNews(prober.edits(gesture, half)) ? half : points.subList(half.size(), points.size());
        }
        prober.tidy();
        return points;
    }

    private boolean isNews(List<ParamInfo> edited) {
        return edited.stream().anyMatch(p -> !findings.has(p));
    }

    private void record(Gesture gesture, Point point, Prober.Reaction reaction) {
        Picture picture = capture.rest();
        Box box = Box.around(point, PITCH / 2).within(picture.bounds());
        Optional<ParamInfo> parameter = reaction.parameter().filter(p -> !findings.has(p));
        if (parameter.isPresent()) {
            ControlExtent extent = ControlExtent.of(prober, picture.bounds(), parameter.get(), gesture, point);
            findings.add(parameter.get(), Via.PROBE, extent.point(), extent.box());
            box = extent.box();
        } else if (gesture == Gesture.CLICK && reaction.navigates()) {
            box = Shapes.faceAt(picture, point)
                    .filter(face -> face.area() > PITCH * PITCH)
                    .orElse(box);
            navigation.add(box);
        }
        skipped.add(box);
    }
}
