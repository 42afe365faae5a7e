package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.editormap.PictureRegion.Patch;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.processor.PluginEditor;

/** The first part of step 5: where the picture changes when each parameter moves. */
final class RedrawTraces {
    /** Moved together first, since a large plugin shows few of its parameters on any one page. */
    private static final int GROUP = 16;

    private static final long REDRAW_MILLIS = 100;
    private static final long LAST_CHANCE_MILLIS = 400;

    /** What a parameter redraws this close to its control is the control's own read-out. */
    private static final int READ_OUT_PIXELS = 24;

    private static final int ONE_DISPLAY_PIXELS = 8;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final FoundControls findings;
    private final Map<ParamInfo, PictureRegion> changes = new LinkedHashMap<>();

    RedrawTraces(PluginCopy pluginCopy, EditorCapture capture, FoundControls findings) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        this.findings = findings;
    }

    /** For the parameters that have no control yet, and perhaps for the meters. */
    void record(boolean meters) {
        List<ParamInfo> wanted = new ArrayList<>(findings.missing());
        if (meters)
            pluginCopy.parameters().visible().stream()
                    .filter(p -> p.is(Flag.READ_ONLY))
                    .forEach(wanted::add);
        for (int start = 0; start < wanted.size(); start += GROUP) {
            List<ParamInfo> group = wanted.subList(start, Math.min(wanted.size(), start + GROUP));
            if (wanted.size() > 4 * GROUP && moved(group, REDRAW_MILLIS).isEmpty()) continue;
            for (ParamInfo p : group) {
                findings.progress("moving parameters", wanted.indexOf(p), wanted.size());
                trace(p, REDRAW_MILLIS);
            }
        }
        // On a busy machine, an editor may not have been given the time to draw.
        wanted.removeAll(changes.keySet());
        retry(wanted);
    }

    private void retry(List<ParamInfo> unseen) {
        findings.progress("moving parameters", 1, 1);
        if (unseen.size() == 1) {
            trace(unseen.getFirst(), LAST_CHANCE_MILLIS);
        } else if (!unseen.isEmpty() && !moved(unseen, LAST_CHANCE_MILLIS).isEmpty()) {
            retry(unseen.subList(0, unseen.size() / 2));
            retry(unseen.subList(unseen.size() / 2, unseen.size()));
        }
    }

    private void trace(ParamInfo p, long millis) {
        PictureRegion changed = moved(List.of(p), millis);
        if (!changed.isEmpty()) changes.put(p, changed);
    }

    /** What changes and does not change back is animation, unless it is a meter, which may be slow to fall. */
    private PictureRegion moved(List<ParamInfo> group, long millis) {
        PluginEditor view = pluginCopy.view();
        Map<Integer, Double> was = new HashMap<>();
        group.forEach(p -> was.put(p.id(), pluginCopy.resting(p.id())));
        // An editor may start its meters empty whatever their values are, so those are filled.
        group.forEach(p -> view.setRawValue(
                p.id(),
                p.is(Flag.READ_ONLY) && pluginCopy.resting(p.id()) < 1
                        ? 1
                        : Wiggle.farEnd(pluginCopy.resting(p.id()))));
        PictureRegion changed = capture.awaitChange(millis);
        was.forEach(view::setRawValue);
        pluginCopy.restoreValues();
        PictureRegion stayed = capture.awaitReturn();
        if (stayed.isEmpty()) return changed;
        capture.accept();
        return group.getFirst().is(Flag.READ_ONLY) ? changed : changed.without(stayed);
    }

    /**
     * Checks a redraw again where no probe can confirm it, since the first picture may have caught another parameter's
     * late redraw.
     */
    boolean redrawsAgain(ParamInfo p, Point point) {
        capture.awaitLag();
        return moved(List.of(p), LAST_CHANCE_MILLIS).contains(point);
    }

    Set<ParamInfo> parameters() {
        return changes.keySet();
    }

    /** Those that fewest parameters share come first, since a graph follows many and a knob one; then the largest. */
    List<Patch> patches(ParamInfo p) {
        return Objects.requireNonNull(changes.get(p)).patches(PictureRegion.SIDE).stream()
                .sorted(Comparator.<Patch>comparingInt(
                                patch -> drawnAt(patch.points().getFirst()).size())
                        .thenComparingInt(patch -> -patch.cells()))
                .toList();
    }

    /** The parameters that redraw a point. */
    List<ParamInfo> drawnAt(Point point) {
        return changes.entrySet().stream()
                .filter(entry -> entry.getValue().contains(point))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The numbers printed beside the controls found so far, which a click often opens for typing. */
    List<Box> readOuts() {
        List<Box> boxes = new ArrayList<>();
        for (ParamInfo p : changes.keySet()) {
            for (Patch patch : patches(p)) {
                if (isReadOut(p, patch))
                    boxes.add(Shapes.faceAt(capture.rest(), patch.box().centre())
                            .orElse(patch.box())
                            .union(patch.box()));
            }
        }
        return boxes;
    }

    /** Whether only this parameter redraws the patch, and at a distance from its controls. */
    boolean isApart(ParamInfo p, Patch patch) {
        return drawnAt(patch.points().getFirst()).size() == 1 && !isReadOut(p, patch);
    }

    private boolean isReadOut(ParamInfo p, Patch patch) {
        return drawnAt(patch.points().getFirst()).size() == 1
                && findings.all().stream()
                        .anyMatch(control -> control.moves(p)
                                && control.box().grown(READ_OUT_PIXELS).overlaps(patch.box()));
    }

    /** Step 6 for what was redrawn, or is animated, and is no part of any control. */
    void addDisplays() {
        PictureRegion drawn = new PictureRegion(capture.rest().bounds());
        for (ParamInfo p : changes.keySet()) {
            patches(p).stream()
                    .filter(patch -> !isReadOut(p, patch) && isFree(patch))
                    .forEach(patch -> drawn.add(patch.box()));
        }
        capture.restless().patches(0).stream().filter(this::isFree).forEach(patch -> drawn.add(patch.box()));
        for (Patch display : drawn.patches(ONE_DISPLAY_PIXELS)) {
            List<String> titles = changes.entrySet().stream()
                    .filter(entry -> entry.getValue().touches(display.box()))
                    .map(entry -> entry.getKey().title())
                    .toList();
            String title = titles.size() == 1 ? titles.getFirst() : null;
            findings.add(MappedControl.unmapped(
                    Kind.DISPLAY, Via.PIXELS, display.points().getFirst(), display.box(), title));
        }
    }

    private boolean isFree(Patch patch) {
        return findings.all().stream().noneMatch(control -> control.box().overlaps(patch.box()));
    }
}
