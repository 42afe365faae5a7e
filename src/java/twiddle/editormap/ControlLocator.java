package twiddle.editormap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Via;
import twiddle.editormap.PictureRegion.Patch;
import twiddle.param.ParamInfo;

/** The second part of step 5: probes where each parameter redraws, which tells its control from a graph or read-out. */
final class ControlLocator {
    private static final int PATCHES_TRIED = 4;

    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final Map<Patch, Point> menus = new LinkedHashMap<>();

    ControlLocator(EditorCapture capture, Prober prober, FoundControls findings) {
        this.capture = capture;
        this.prober = prober;
        this.findings = findings;
    }

    void confirm(RedrawTraces traces) {
        for (Gesture gesture : Gesture.values()) {
            List<ParamInfo> open = findings.missing().stream()
                    .filter(traces.parameters()::contains)
                    .toList();
            for (ParamInfo p : open) {
                findings.progress(
                        "probing where they redraw",
                        findings.all().size(),
                        findings.all().size() + open.size() - open.indexOf(p));
                List<Patch> patches =
                        traces.patches(p).stream().limit(PATCHES_TRIED).toList();
                for (Patch patch : patches) {
                    // A parameter may have a second control, but not in a graph or next to its first.
                    if (!findings.has(p) || traces.isApart(p, patch)) confirm(p, patch, gesture);
                }
            }
        }
        menus.forEach((patch, point) -> addMenu(traces, patch, point));
    }

    private void confirm(ParamInfo p, Patch patch, Gesture gesture) {
        for (Point point : patch.points()) {
            if (findings.covers(point) || (menus.containsKey(patch) && gesture != Gesture.WHEEL)) continue;
            Prober.Reaction reaction = prober.attempt(gesture, List.of(point));
            if (reaction.parameter().filter(p::equals).isPresent()) {
                ControlExtent extent = ControlExtent.of(prober, capture.rest().bounds(), p, gesture, point);
                findings.add(p, Via.PROBE, extent.point(), extent.box());
                return;
            }
            if (reaction.popup() && reaction.navigates() && gesture != Gesture.RIGHT_CLICK) menus.put(patch, point);
        }
    }

    /** No entry of a menu is ever chosen. One that shows the value of a single parameter is taken for its control. */
    private void addMenu(RedrawTraces traces, Patch patch, Point point) {
        List<ParamInfo> shown = traces.drawnAt(point).stream()
                .filter(findings.missing()::contains)
                .toList();
        if (shown.size() != 1 || findings.covers(point) || !traces.redrawsAgain(shown.getFirst(), point)) return;
        Box box = Shapes.faceAt(capture.rest(), point).orElse(patch.box()).union(patch.box());
        findings.add(shown.getFirst(), Via.PIXELS, point, box);
    }
}
