package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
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
    private static final int FEW_METERS = 32;
    private static final long REDRAW_MILLIS = 100;
    private static final long LAST_CHANCE_MILLIS = 400;

    /** What a parameter redraws this close to its control is the control's own read-out. */
    private static final int READ_OUT_PIXELS = 24;

    private static final int ONE_DISPLAY_PIXELS = 8;

    private final PluginCopy pluginCopy;
    private final EditorCapture capture;
    private final FoundControls findings;
    /** What each parameter redraws that no other does. */
    private final Map<ParamInfo, PictureRegion> changes = new LinkedHashMap<>();
    /** What any of them redraws. */
    private final PictureRegion redrawn;
    /** What several do, such as a graph. */
    private final PictureRegion shared;

    RedrawTraces(PluginCopy pluginCopy, EditorCapture capture, FoundControls findings) {
        this.pluginCopy = pluginCopy;
        this.capture = capture;
        this.findings = findings;
        redrawn = new PictureRegion(capture.rest().bounds());
        shared = new PictureRegion(capture.rest().bounds());
    }

    /**
     * For the parameters that have no control yet. A picture is taken for each bit of their {@link ParameterCode}, so the
     * number of pictures grows only with the logarithm of theirs. Tells whether any redraws a place of its own.
     */
    boolean record() {
        Map<ParamInfo, PictureRegion> found = redrawsOf(
                findings.missing().stream().filter(p -> !changes.containsKey(p)).toList());
        changes.putAll(found);
        return !found.isEmpty();
    }

    /** The places that just one of these redraws. A second call checks what no probe can confirm. */
    Map<ParamInfo, PictureRegion> redrawsOf(List<ParamInfo> wanted) {
        if (wanted.isEmpty()) return Map.of();
        Set<ParamInfo> away = new HashSet<>();
        PictureRegion any =
                pictureWith(Set.copyOf(wanted), away, changes.isEmpty() ? LAST_CHANCE_MILLIS : REDRAW_MILLIS);
        ParameterCode code = new ParameterCode(wanted.size());
        List<PictureRegion> pictures = new ArrayList<>();
        for (int bit = 0; bit < code.bits() && !any.isEmpty(); bit++) {
            findings.progress();
            pictures.add(wanted.size() == 1 ? any : pictureWith(code.having(bit, wanted), away, REDRAW_MILLIS));
        }
        pluginCopy.restoreValues();
        PictureRegion stayed = capture.awaitReturn();
        if (!stayed.isEmpty()) capture.accept();
        Map<Integer, Integer> words = new HashMap<>();
        for (int bit = 0; bit < pictures.size(); bit++) {
            int mask = 1 << bit;
            pictures.get(bit).without(stayed).cells().forEach(cell -> words.merge(cell, mask, (a, b) -> a | b));
        }
        Map<ParamInfo, PictureRegion> own = new LinkedHashMap<>();
        words.forEach((cell, word) -> {
            redrawn.addCell(cell);
            OptionalInt owner = code.indexOf(word);
            if (owner.isEmpty()) shared.addCell(cell);
            else
                own.computeIfAbsent(
                                wanted.get(owner.getAsInt()),
                                _ -> new PictureRegion(capture.rest().bounds()))
                        .addCell(cell);
        });
        return own;
    }

    /** What differs from the picture at rest with just these parameters at their far ends. {@code away} are those that are. */
    private PictureRegion pictureWith(Set<ParamInfo> chosen, Set<ParamInfo> away, long millis) {
        Map<Integer, Double> values = new LinkedHashMap<>();
        away.stream().filter(p -> !chosen.contains(p)).forEach(p -> values.put(p.id(), pluginCopy.resting(p.id())));
        chosen.stream()
                .filter(p -> !away.contains(p))
                .forEach(p -> values.put(p.id(), Wiggle.farEnd(pluginCopy.resting(p.id()))));
        away.clear();
        away.addAll(chosen);
        return capture.difference(capture.rest(), capture.after(() -> pluginCopy.set(values), millis));
    }

    /** Tells whether there were any. */
    boolean forgetUnconfirmed() {
        return changes.keySet().removeIf(p -> !findings.has(p));
    }

    /** What the parameters that have no control yet redraw on this page. */
    PictureRegion ofAllMissing() {
        PictureRegion any = pictureWith(Set.copyOf(findings.missing()), new HashSet<>(), REDRAW_MILLIS);
        pluginCopy.restoreValues();
        return any.without(capture.awaitReturn());
    }

    /** One at a time, since a meter may be slow to fall. */
    void recordMeters() {
        List<ParamInfo> meters = pluginCopy.parameters().visible().stream()
                .filter(p -> p.is(Flag.READ_ONLY))
                .toList();
        List<ParamInfo> unseen = new ArrayList<>(meters);
        if (meters.size() <= FEW_METERS) meters.forEach(p -> trace(p, REDRAW_MILLIS));
        // On a busy machine, an editor may not have been given the time to draw.
        unseen.removeAll(changes.keySet());
        retry(unseen);
    }

    PictureRegion redrawn() {
        return redrawn.copy();
    }

    private void retry(List<ParamInfo> unseen) {
        findings.progress();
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

    Set<ParamInfo> parameters() {
        return changes.keySet();
    }

    /** The largest first. */
    List<Patch> patches(ParamInfo p) {
        return Objects.requireNonNull(changes.get(p)).patches(PictureRegion.SIDE).stream()
                .sorted(Comparator.comparingInt(patch -> -patch.cells()))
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

    /** Whether the patch is at a distance from the parameter's controls, and no part of a graph. */
    boolean isApart(ParamInfo p, Patch patch) {
        return !isInGraph(patch) && !isReadOut(p, patch);
    }

    private boolean isInGraph(Patch patch) {
        return shared.touches(patch.box().grown(PictureRegion.SIDE));
    }

    private boolean isReadOut(ParamInfo p, Patch patch) {
        return !isInGraph(patch)
                && findings.inView().stream()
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
        shared.patches(PictureRegion.SIDE).stream().filter(this::isFree).forEach(patch -> drawn.add(patch.box()));
        capture.restless().patches(0).stream().filter(this::isFree).forEach(patch -> drawn.add(patch.box()));
        for (Patch display : drawn.patches(ONE_DISPLAY_PIXELS)) {
            List<String> titles = changes.entrySet().stream()
                    .filter(entry -> entry.getValue().touches(display.box()))
                    .map(entry -> entry.getKey().title())
                    .toList();
            String title = titles.size() == 1 && !shared.touches(display.box()) ? titles.getFirst() : null;
            findings.add(MappedControl.unmapped(
                    Kind.DISPLAY, Via.PIXELS, display.points().getFirst(), display.box(), title));
        }
    }

    private boolean isFree(Patch patch) {
        return findings.inView().stream().noneMatch(control -> control.box().overlaps(patch.box()));
    }
}
