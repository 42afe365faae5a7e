package twiddle.editormap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;

/**
 * The last part of step 5: probes the rest of the editor for controls that do not redraw, and for tabs and buttons.
 * Most points do nothing, so many are tried at once, and only a batch that does something is split.
 */
final class AreaProbe {
    static final int PITCH = 12;
    private static final int BATCH = 128;
    private static final int RUN = 8;
    private static final int CLICKS_BEHIND = 32;
    private static final int BUTTONS_ON_BARE_PAGE = 6;

    /**
     * Neighbouring points go in different batches. Otherwise one tab could undo the page change of the tab beside it.
     */
    private static final int MIN_BATCHES = 7;

    private static final List<Gesture> OTHER_GESTURES =
            List.of(Gesture.DRAG_BOTH_WAYS, Gesture.WHEEL, Gesture.DOUBLE_CLICK);

    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final PictureRegion skipped;
    private final ButtonOutlines buttons;

    AreaProbe(EditorCapture capture, Prober prober, FoundControls findings) {
        this.capture = capture;
        this.prober = prober;
        this.findings = findings;

        skipped = new PictureRegion(capture.rest().bounds());
        buttons = new ButtonOutlines(capture.rest(), findings);
    }

    /** Finds buttons, and controls that answer to a click. {@code meanwhile} runs after each batch, and may follow the buttons. */
    void click(RedrawTraces traces, Runnable meanwhile) {
        traces.readOuts().forEach(skipped::add);
        run(Gesture.CLICK, meanwhile);
    }

    /** Finds the controls that neither redraw nor answer to a click, for as long as any parameter has none. */
    void tryOtherGestures() {
        for (Gesture gesture : OTHER_GESTURES) run(gesture, () -> {});
    }

    private void run(Gesture gesture, Runnable meanwhile) {
        findings.inView().forEach(control -> skipped.add(control.box().grown(2)));
        List<Point> points = grid();
        int batches = Math.max(MIN_BATCHES, points.size() / BATCH) | 1;
        for (int batch = 0; batch < batches && (gesture == Gesture.CLICK || !findings.isComplete()); batch++) {
            findings.progress(batch, batches);
            prober.watch(findings.missing());
            List<Point> some = IntStream.iterate(batch, i -> i < points.size(), i -> i + batches)
                    .mapToObj(points::get)
                    .toList();
            findings.once(
                    "page " + findings.page().number() + " " + gesture + " " + batch + "/" + batches,
                    () -> search(
                            gesture, gesture == Gesture.CLICK && prober.editsOnCue() ? withoutButtons(some) : some));
            meanwhile.run();
        }
    }

    /** Leaves out bare background, where there is nothing that a user could aim at. */
    private List<Point> grid() {
        Picture picture = capture.rest();
        List<Point> points = new ArrayList<>();
        for (int y = PITCH / 2; y < picture.bounds().height(); y += PITCH) {
            for (int x = PITCH / 2; x < picture.bounds().width(); x += PITCH) {
                Point point = new Point(x, y);
                if (findings.page().covers().contains(point) && !Shapes.isFlat(picture, Box.around(point, PITCH)))
                    points.add(point);
            }
        }
        return points;
    }

    /**
     * Records the buttons among some points, and gives the points that are still to be tried. Undoing a button takes a new
     * copy of the plugin, so halving the batch would be slow. The clicks stop as soon as the picture changes instead.
     */
    private List<Point> withoutButtons(List<Point> batch) {
        List<Point> points = untried(batch);

        for (int from = 0; from < points.size(); from += RUN) {
            int to = Math.min(points.size(), from + RUN);
            Prober.Reaction seen = prober.clickAndGlance(points.subList(from, to));
            List<Point> unsure = points.subList(Math.max(0, to - CLICKS_BEHIND), points.size());
            if (isNews(seen.edited()) && recordEdits(Gesture.CLICK, points.subList(from, to)))
                return withoutButtons(unsure);
            if (!seen.shows() && to < points.size()) continue;
            if (!prober.tidy().shows()) continue;
            // The editor may be some clicks behind in its drawing.
            for (int i = to - 1; ; i--) {
                if (i < Math.max(0, to - CLICKS_BEHIND)) return points;
                Prober.Reaction reaction = prober.clickAndWatch(points.get(i));
                if (!reaction.shows()) continue;
                record(Gesture.CLICK, points.get(i), reaction);
                return withoutButtons(unsure);
            }
        }
        return List.of();
    }

    /** Any click closes a splash screen, so on a further page with no parameter only a few buttons are looked for. */
    private List<Point> untried(List<Point> batch) {
        return findings.isBare(findings.page()) && buttons.count() >= BUTTONS_ON_BARE_PAGE
                ? List.of()
                : batch.stream().filter(point -> !skipped.contains(point)).toList();
    }

    /** Tells whether any of the points did something. */
    private boolean search(Gesture gesture, List<Point> batch) {
        List<Point> points = untried(batch);
        if (points.isEmpty()) return false;
        Prober.Reaction reaction = prober.attempt(gesture, points);
        boolean unknownEdit = isNews(reaction.edited());
        // In a view that scrolls, the wheel or a drag changes the page from anywhere.
        boolean navigated = gesture == Gesture.CLICK && reaction.shows();
        if (!unknownEdit && !navigated) return false;
        if (points.size() == 1) {
            record(gesture, points.getFirst(), reaction);
            return true;
        }
        findings.progress();
        if (unknownEdit && recordEdits(gesture, points)) {
            search(gesture, points);
            return true;
        }
        boolean first = search(gesture, points.subList(0, points.size() / 2));
        boolean second = search(gesture, points.subList(points.size() / 2, points.size()));
        if (navigated && !first && !second) capture.watch(); // then it was animation that had not shown before
        return first || second;
    }

    /** Tells whether any of the points is on a control not yet found. No pictures are needed for this, which makes it quick. */
    private boolean recordEdits(Gesture gesture, List<Point> points) {
        Map<ParamInfo, Point> candidates = new LinkedHashMap<>();
        narrow(gesture, points, candidates);
        prober.tidy();
        boolean any = false;
        for (Map.Entry<ParamInfo, Point> each : candidates.entrySet()) {
            if (skipped.contains(each.getValue()) || !prober.confirms(gesture, each.getValue(), each.getKey()))
                continue;
            addControl(each.getKey(), gesture, each.getValue());
            any = true;
        }
        return any;
    }

    private void narrow(Gesture gesture, List<Point> points, Map<ParamInfo, Point> candidates) {
        List<ParamInfo> edited = prober.edits(gesture, points);
        if (!isNews(edited) || candidates.keySet().containsAll(edited)) return;
        if (points.size() > 1) {
            narrow(gesture, points.subList(0, points.size() / 2), candidates);
            narrow(gesture, points.subList(points.size() / 2, points.size()), candidates);
        } else if (!findings.has(edited.getFirst())) {
            candidates.putIfAbsent(edited.getFirst(), points.getFirst());
        }
    }

    private void addControl(ParamInfo parameter, Gesture gesture, Point point) {
        ControlExtent extent = ControlExtent.of(prober, capture.rest().bounds(), parameter, gesture, point);
        findings.add(parameter, Via.PROBE, extent.point(), extent.box());
        skipped.add(extent.box().union(Box.around(point, 1)));
    }

    private static boolean isAlike(Prober.Reaction one, Prober.Reaction other) {
        return one.navigates() && (one.popup() ? other.popup() : Objects.equals(one.effect(), other.effect()));
    }

    private boolean isNews(List<ParamInfo> edited) {
        return edited.stream().anyMatch(p -> !findings.has(p));
    }

    private void record(Gesture gesture, Point point, Prober.Reaction reaction) {
        Box box = Box.around(point, PITCH / 2);
        Optional<ParamInfo> parameter = reaction.parameter().filter(p -> !findings.has(p));
        if (parameter.isPresent()) {
            addControl(parameter.get(), gesture, point);
        } else if (gesture == Gesture.CLICK && reaction.navigates()) {
            Box effect = Objects.requireNonNull(reaction.effect());
            Point middle = buttons.faceAt(point)
                    .map(Box::centre)
                    .filter(centre -> isAlike(prober.attempt(gesture, List.of(centre)), reaction))
                    .orElse(point);
            // An animation that runs now and then does not do the same twice.
            if (reaction.popup() || !middle.equals(point) || isAlike(prober.attempt(gesture, List.of(point)), reaction))
                box = buttons.add(middle, effect).union(box);
        }
        skipped.add(box);
    }
}
