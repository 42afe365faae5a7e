package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.GridScan.Region;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** Runs the steps in order, each for what those before it have left open. */
final class Mapper {
    private static final long REDRAW_MILLIS = 150;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final ParameterLookup lookup;
    private final Prober prober;
    private final FoundControls findings;

    Mapper(PluginCopy pluginCopy, EditorCapture capture, Consumer<MapReport> parent) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        lookup = new ParameterLookup(pluginCopy);
        prober = new Prober(pluginCopy, capture, lookup);
        findings = new FoundControls(pluginCopy, parent);
    }

    void map(int areaSeconds) {
        findings.progress("scanning", 0, 1);
        List<Region> regions = GridScan.run(pluginCopy.view(), GridScan.PITCH);
        List<Region> open = new ArrayList<>();
        for (Region region : regions) {
            lookup.find(region.id())
                    .ifPresentOrElse(match -> add(region, match.parameter(), match.via()), () -> open.add(region));
        }
        if (!regions.isEmpty() && open.isEmpty() && findings.missing().isEmpty()) return;
        capture.prepare(this::moveAll);
        classify(open, probe(open));
        RedrawTraces traces = new RedrawTraces(pluginCopy, capture, findings);
        traces.record(regions.isEmpty());
        new ControlLocator(capture, prober, findings).confirm(traces);
        if (!regions.isEmpty()) return;
        new AreaProbe(capture, prober, findings, areaSeconds).run(traces);
        traces.addDisplays();
    }

    private void moveAll() {
        findings.missing()
                .forEach(p -> pluginCopy.view().setRawValue(p.id(), Wiggle.farEnd(pluginCopy.resting(p.id()))));
    }

    /** Step 4 at one point, as data. */
    Object probe(Point point) {
        Box bounds = capture.rest().bounds();
        if (!bounds.contains(point)) {
            throw new TwiddleException("The point " + point.x() + ", " + point.y() + " is outside the editor, which is "
                    + bounds.width() + " by " + bounds.height() + ".");
        }
        capture.prepare(this::moveAll);
        Kind kind = Kind.UNKNOWN;
        for (Gesture gesture : Gesture.values()) {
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

    /** Step 4: takes what it maps out of the list, and gives those on which a click opened or turned something. */
    private Set<Region> probe(List<Region> open) {
        Set<Region> navigating = new HashSet<>();
        List<Gesture> passes = List.of(Gesture.values());
        for (Gesture gesture : passes) {
            for (Region region : List.copyOf(open)) {
                findings.progress("probing", passes.indexOf(gesture), passes.size());
                Prober.Reaction reaction = prober.attempt(gesture, List.of(region.point()));
                if (gesture == Gesture.CLICK && reaction.navigates()) navigating.add(region);
                // The gesture is made twice, so that a late reaction to the previous gesture is not mistaken for a
                // reaction to this one.
                reaction.parameter()
                        .filter(first -> prober.attempt(gesture, List.of(region.point()))
                                .edited()
                                .contains(first))
                        .ifPresent(parameter -> {
                            add(region, parameter, Via.PROBE);
                            open.remove(region);
                        });
            }
        }
        return navigating;
    }

    private void add(Region region, ParamInfo parameter, Via via) {
        findings.add(MappedControl.of(pluginCopy.parameters(), parameter, via, region.point(), region.box())
                .withFinderId(region.id()));
    }

    /** Step 6. */
    private void classify(List<Region> open, Set<Region> navigating) {
        for (Region region : open) {
            findings.progress("classifying", open.indexOf(region), open.size());
            Optional<ParamInfo> listed = pluginCopy.parameters().byId(region.id());
            Kind kind = Kind.UNKNOWN;
            Via via = Via.PROBE;
            if (listed.filter(p -> p.is(Flag.READ_ONLY)).isPresent()) {
                kind = Kind.DISPLAY;
                via = Via.DIRECT;
            } else if (navigating.contains(region) || isShowingTab(region, navigating)) {
                kind = Kind.NAVIGATION;
            } else if (capture.restless().contains(region.point()) || showsItsValue(region)) {
                kind = Kind.DISPLAY;
                via = Via.PIXELS;
            }
            String title = listed.map(ParamInfo::title).orElse(null);
            findings.add(MappedControl.unmapped(kind, via, region.point(), region.box(), title)
                    .withFinderId(region.id()));
        }
    }

    private boolean isShowingTab(Region region, Set<Region> navigating) {
        return navigating.stream()
                .min(Comparator.comparingDouble(other -> other.point().distance(region.point())))
                .filter(nearest -> prober.turnsBack(nearest.point(), region.point()))
                .isPresent();
    }

    private boolean showsItsValue(Region region) {
        double was = pluginCopy.view().rawValue(region.id());
        pluginCopy.view().setRawValue(region.id(), Wiggle.farEnd(was));
        boolean redrawn = capture.awaitChange(REDRAW_MILLIS).touches(region.box());
        pluginCopy.view().setRawValue(region.id(), was);
        prober.tidy();
        return redrawn;
    }
}
