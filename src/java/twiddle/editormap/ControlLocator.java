package twiddle.editormap;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Via;
import twiddle.editormap.PictureRegion.Patch;
import twiddle.param.ParamInfo;

/** The second part of step 5: probes where each parameter redraws, which tells its control from a graph or read-out. */
final class ControlLocator {
    private static final List<Gesture> GESTURES = List.of(
            Gesture.DRAG_UP,
            Gesture.DRAG_BOTH_WAYS,
            Gesture.CLICK,
            Gesture.WHEEL,
            Gesture.DOUBLE_CLICK,
            Gesture.SLOW_DRAG,
            Gesture.RIGHT_CLICK);

    static final int FEW_PATCHES = 4;
    static final int MOST_PATCHES = 12;

    /** A knob may be drawn this much larger than the place that takes the mouse. */
    private static final int OVERHANG = 4;

    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final int patchesTried;
    private final Set<ParamInfo> tried = new HashSet<>();
    private final Map<Patch, Point> menus = new LinkedHashMap<>();

    ControlLocator(EditorCapture capture, Prober prober, FoundControls findings, int patchesTried) {
        this.patchesTried = patchesTried;
        this.capture = capture;
        this.prober = prober;
        this.findings = findings;
    }

    /** For the parameters that have been traced since the last call. */
    void confirm(RedrawTraces traces) {
        prober.expectRedraws(traces.redrawn());
        for (Gesture gesture : GESTURES) {
            List<ParamInfo> open = findings.missing().stream()
                    .filter(p -> traces.parameters().contains(p) && !tried.contains(p))
                    .toList();
            for (ParamInfo p : open) {
                findings.progress();
                prober.watch(List.of(p));
                List<Patch> patches =
                        traces.patches(p).stream().limit(patchesTried).toList();
                for (Patch patch : patches) {
                    // A parameter may have a second control, but not in a graph or next to its first.
                    if (!findings.has(p) || traces.isApart(p, patch)) confirm(p, patch, gesture);
                }
            }
            if (!open.isEmpty()) prober.tidy();
        }
        addMenus(traces);
        menus.clear();
        tried.addAll(traces.parameters());
    }

    private void confirm(ParamInfo p, Patch patch, Gesture gesture) {
        for (Point point : patch.points()) {
            if (findings.covers(point) || (menus.containsKey(patch) && gesture != Gesture.WHEEL)) continue;
            Prober.Reaction reaction = prober.attemptQuickly(gesture, point);
            // What the gesture edits counts, even if the pictures pointed to another parameter.
            ParamInfo edited = reaction.parameter()
                    .filter(q -> q.equals(p) || (!findings.has(q) && prober.confirms(gesture, point, q)))
                    .orElse(null);
            if (edited != null) {
                ControlExtent extent = ControlExtent.of(prober, capture.rest().bounds(), edited, gesture, point);
                Box near = extent.box().grown(OVERHANG);
                Box drawn = patch.inner();
                findings.add(
                        edited,
                        Via.PROBE,
                        extent.point(),
                        near.union(drawn).equals(near) ? extent.box().union(drawn) : extent.box());
                if (edited.equals(p)) return;
            }
            if (reaction.popup() && reaction.navigates() && gesture != Gesture.RIGHT_CLICK) menus.put(patch, point);
        }
    }

    /** A menu that shows the value of a single parameter is taken for its control. */
    private void addMenus(RedrawTraces traces) {
        Map<ParamInfo, Patch> shown = new LinkedHashMap<>();
        menus.forEach((patch, point) -> traces.drawnAt(point).stream()
                .filter(findings.missing()::contains)
                .forEach(p -> shown.putIfAbsent(p, patch)));
        Map<ParamInfo, PictureRegion> again =
                traces.redrawsOf(List.copyOf(shown.keySet()).reversed());
        shown.forEach((p, patch) -> {
            Point point = Objects.requireNonNull(menus.get(patch));
            PictureRegion redrawn = again.get(p);
            if (redrawn == null || !redrawn.contains(point) || findings.covers(point)) return;
            Box box = Shapes.faceAt(capture.rest(), point).orElse(patch.box()).union(patch.box());
            findings.add(p, Via.PIXELS, point, box);
        });
    }
}
