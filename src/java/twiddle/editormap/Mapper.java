package twiddle.editormap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.GridScan.Region;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;

/** Runs the steps in order, each for what those before it have left open, and page by page. */
final class Mapper {

    private static final int FIRST_EDITS = 3;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final FinderSteps finder;
    private final List<Picture> pictures = new ArrayList<>();
    private final Map<Integer, RedrawTraces> traces = new HashMap<>();
    private boolean prepared;
    private boolean hasFinder;

    Mapper(PluginCopy pluginCopy, EditorCapture capture, Consumer<MapReport> parent) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        ParameterLookup lookup = new ParameterLookup(pluginCopy);
        prober = new Prober(pluginCopy, capture, lookup);
        findings = new FoundControls(pluginCopy, parent);
        finder = new FinderSteps(pluginCopy, capture, lookup, prober, findings);
    }

    static String controlsStep(int page) {
        return "page " + page + " controls";
    }

    static String searchStep(int page) {
        return "page " + page + " clicks";
    }

    void takeOver(StoredMap stored) {
        findings.takeOver(stored);
        pictures.add(capture.rest());
        if (!stored.whole()) stored.pngs().forEach(png -> pictures.add(Picture.ofPng(png)));
    }

    /** The nearest pages first, and the slow search for controls that never redraw last. */
    void map() {
        findings.once("start", findings::progress);
        hasFinder = !GridScan.run(pluginCopy.view(), GridScan.PITCH).isEmpty();
        if (findings.isDone(controlsStep(0)) && !findings.isComplete()) prepare();
        mapControls();
        PageExplorer explorer = new PageExplorer(
                capture,
                prober,
                findings,
                pictures,
                () -> new RedrawTraces(pluginCopy, capture, findings).ofAllMissing(),
                this::mapControls);
        for (int page = 0;
                page < findings.pages().size() && (!findings.isComplete() || (page == 0 && !hasFinder));
                page++) {
            turnTo(page);
            mapControls();
            findings.once(searchStep(page), () -> {
                prepare();
                new AreaProbe(capture, prober, findings).click(traces(), () -> explorer.explore(findings.page()));
                if (!hasFinder) traces().addDisplays();
            });
            if (!findings.isComplete()) prepare();
            explorer.explore(findings.page());
        }
        for (int page = 0; page < findings.pages().size() && !findings.isComplete(); page++) {
            turnTo(page);
            new AreaProbe(capture, prober, findings).tryOtherGestures();
        }
    }

    private void turnTo(int page) {
        if (page == findings.page().number()) return;
        findings.turnTo(page);
        prober.turnTo(findings.page().clicks(), pictures.get(page));
    }

    private void mapControls() {
        findings.once(controlsStep(findings.page().number()), () -> {
            List<Region> open = finder.lookUp(GridScan.run(pluginCopy.view(), GridScan.PITCH));
            if (hasFinder && open.isEmpty() && findings.missing().isEmpty()) return;
            prepare();
            finder.probeAndClassify(open);
            ControlLocator locator = new ControlLocator(capture, prober, findings, ControlLocator.FEW_PATCHES);
            // A switch that greys out other controls hides their words, so it is left out of the next round.
            while (traces().record()) locator.confirm(traces());
            // A picture may have caught the editor in the middle of its drawing.
            if (traces().forgetUnconfirmed()) {
                ControlLocator again = new ControlLocator(capture, prober, findings, ControlLocator.MOST_PATCHES);
                if (traces().record()) again.confirm(traces());
            }
            if (!hasFinder && findings.page().number() == 0) traces().recordMeters();
        });
    }

    private RedrawTraces traces() {
        return traces.computeIfAbsent(findings.page().number(), _ -> new RedrawTraces(pluginCopy, capture, findings));
    }

    private void prepare() {
        if (prepared) return;
        prepared = true;
        Map<Integer, Double> away = new LinkedHashMap<>();
        findings.missing().forEach(p -> away.put(p.id(), Wiggle.farEnd(pluginCopy.resting(p.id()))));
        capture.prepare(() -> pluginCopy.set(away));
        if (!pictures.isEmpty()) pictures.set(0, capture.rest());
        // Until an editor has reported an edit, each gesture is waited for. A map that is resumed knows where to get
        // one.
        findings.inView().stream()
                .filter(control -> control.via() == Via.PROBE && control.id() != null)
                .limit(FIRST_EDITS)
                .takeWhile(_ -> !prober.editsOnCue())
                .forEach(control -> prober.attempt(Gesture.DRAG_BOTH_WAYS, List.of(control.point())));
    }

    /** Step 4 at one point, as data. */
    Object probe(Point point) {
        Box bounds = capture.rest().bounds();
        if (!bounds.contains(point)) {
            throw new TwiddleException("The point " + point.x() + ", " + point.y() + " is outside the editor, which is "
                    + bounds.width() + " by " + bounds.height() + ".");
        }
        prepare();
        Kind kind = Kind.UNKNOWN;
        for (Gesture gesture : Gesture.PLAIN) {
            Prober.Reaction reaction = prober.attempt(gesture, List.of(point));
            if (gesture == Gesture.CLICK && reaction.navigates()) kind = Kind.NAVIGATION;
            if (reaction.edited().isEmpty()) continue;
            ParamInfo parameter = reaction.edited().getFirst();
            Box box =
                    ControlExtent.of(prober, bounds, parameter, gesture, point).box();
            Map<Object, Object> data = Plain.entries(
                    MappedControl.of(pluginCopy.parameters(), parameter, Via.PROBE, point, box)
                            .data(),
                    "A control");
            data.put(new Key("gesture"), gesture);
            return data;
        }
        return Plain.map("x", point.x(), "y", point.y(), "kind", kind);
    }
}
