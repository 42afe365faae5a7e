package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import twiddle.editormap.GridScan.Region;
import twiddle.editormap.MappedControl.Kind;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** Steps 1 to 4 and 6 for what an editor's finder gives on the page in hand. */
final class FinderSteps {
    private static final long REDRAW_MILLIS = 150;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final ParameterLookup lookup;
    private final Prober prober;
    private final FoundControls findings;

    FinderSteps(
            PluginCopy pluginCopy,
            EditorCapture capture,
            ParameterLookup lookup,
            Prober prober,
            FoundControls findings) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        this.lookup = lookup;
        this.prober = prober;
        this.findings = findings;
    }

    /** Maps what needs no mouse, and gives the rest, leaving out what is known. */
    List<Region> lookUp(List<Region> regions) {
        List<Region> open = new ArrayList<>();
        for (Region region : regions) {
            Long id = Integer.toUnsignedLong(region.id());
            if (findings.hasFinderId(id)) continue;
            lookup.find(region.id())
                    .ifPresentOrElse(match -> add(region, match.parameter(), match.via()), () -> open.add(region));
        }
        return open;
    }

    void probeAndClassify(List<Region> open) {
        classify(open, probe(open));
    }

    /** Step 4: takes what it maps out of the list, and gives those on which a click opened or turned something. */
    private Set<Region> probe(List<Region> open) {
        Set<Region> navigating = new HashSet<>();
        for (Gesture gesture : Gesture.PLAIN) {
            for (Region region : List.copyOf(open)) {
                findings.progress();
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
            findings.progress();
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
