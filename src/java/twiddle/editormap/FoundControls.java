package twiddle.editormap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** The controls and pages found so far, and the steps that are done. The parent hears of each at once. */
final class FoundControls {
    private static final long PROGRESS_NANOS = 200_000_000;

    /** Of the bar. The rest is for the search for buttons and pages, whose length cannot be known. */
    private static final double PARAMETERS_PART = 0.7;

    private final PluginCopy pluginCopy;
    private final Consumer<MapReport> parent;
    private final List<MappedControl> controls = new ArrayList<>();
    private final List<EditorPage> pages = new ArrayList<>();
    private final Set<Long> foundIds = new HashSet<>();
    private final Set<String> stepsDone = new HashSet<>();
    /** Those that are in view on the page in hand. */
    private List<MappedControl> inView = new ArrayList<>();

    private int page;
    private double searched;
    private long lastProgress;

    FoundControls(PluginCopy pluginCopy, Consumer<MapReport> parent) {
        this.pluginCopy = pluginCopy;
        this.parent = parent;
    }

    void takeOver(StoredMap stored) {
        for (EditorPage each : stored.pages())
            add(each, each.number() == 0 ? new byte[0] : stored.pngs().get(each.number() - 1));
        stored.controls().forEach(this::keep);
        stored.stepsDone().forEach(this::markDone);
        turnTo(0);
    }

    /** A new page with its picture, or with no bytes more about a known one. */
    void add(EditorPage found, byte[] png) {
        if (found.number() < pages.size()) pages.set(found.number(), found);
        else pages.add(found);
        parent.accept(new MapReport.PageFound(found, png));
    }

    List<EditorPage> pages() {
        return Collections.unmodifiableList(pages);
    }

    /** Controls are added to this page from now on. */
    void turnTo(int number) {
        page = number;

        inView = new ArrayList<>(controls.stream()
                .filter(control -> EditorMap.shows(pages, controls, number, control))
                .toList());
    }

    EditorPage page() {
        return pages.get(page);
    }

    /** It takes the place of an earlier outline of itself. */
    void add(MappedControl control) {
        inView.removeIf(known -> known.isSameAs(control.onPage(page))
                || (known.page() != page
                        && control.id() != null
                        && control.box().contains(known.point())));
        inView.add(control.onPage(page));
        keep(inView.getLast());
    }

    private void keep(MappedControl control) {
        controls.removeIf(control::isSameAs);
        controls.add(control);
        if (control.id() != null) foundIds.add(control.id());
        parent.accept(new MapReport.ControlFound(control));
    }

    void add(ParamInfo parameter, Via via, Point point, Box box) {
        add(MappedControl.of(pluginCopy.parameters(), parameter, via, point, box));
    }

    /** Makes a step, unless it was made before the map was cut short. */
    void once(String step, Runnable work) {
        if (stepsDone.contains(step)) return;
        work.run();
        markDone(step);
    }

    boolean isDone(String step) {
        return stepsDone.contains(step);
    }

    private void markDone(String step) {
        stepsDone.add(step);
        parent.accept(new MapReport.StepDone(step));
    }

    /** Shows that the work goes on. */
    void progress() {
        if (System.nanoTime() - lastProgress < PROGRESS_NANOS) return;
        lastProgress = System.nanoTime();
        double found =
                foundIds.size() / Math.max(1.0, foundIds.size() + missing().size());
        parent.accept(new MapReport.Progressed(found * (PARAMETERS_PART + (1 - PARAMETERS_PART) * searched)));
    }

    /** The same, in the search of the first page. */
    void progress(int done, int total) {
        if (page == 0) searched = (double) done / total;
        progress();
    }

    /** On the page in hand. */
    List<MappedControl> inView() {
        return Collections.unmodifiableList(inView);
    }

    /** On any page. */
    boolean has(ParamInfo parameter) {
        return foundIds.contains(Integer.toUnsignedLong(parameter.id()));
    }

    boolean hasFinderId(long id) {
        return controls.stream().anyMatch(control -> Long.valueOf(id).equals(control.finderId()));
    }

    /** By a control of this very page. One of its parent may serve another parameter here. */
    boolean covers(Point point) {
        return inView.stream()
                .anyMatch(control -> control.page() == page && control.box().contains(point));
    }

    /** The parameters that a user can set, and that have no control yet. A program would move all the others. */
    List<ParamInfo> missing() {
        return pluginCopy.parameters().visible().stream()
                .filter(p -> ParameterLookup.isSettable(p) && !p.is(Flag.PROGRAM_CHANGE) && !has(p))
                .toList();
    }

    /** Frameworks add a bypass that few editors show. */
    boolean isComplete() {
        return missing().stream().allMatch(p -> p.is(Flag.BYPASS));
    }

    /** Whether it is a further page with no parameter of its own. */
    boolean isBare(EditorPage of) {
        return of.number() > 0
                && controls.stream().noneMatch(control -> control.page() == of.number() && control.id() != null);
    }
}
