package twiddle.editormap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** The controls found so far. The parent hears of each at once. */
final class FoundControls {
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final PluginCopy pluginCopy;
    private final Consumer<MapReport> parent;
    private final List<MappedControl> controls = new ArrayList<>();

    private String step = "";
    private long lastProgress;

    FoundControls(PluginCopy pluginCopy, Consumer<MapReport> parent) {
        this.pluginCopy = pluginCopy;
        this.parent = parent;
    }

    void add(MappedControl control) {
        controls.add(control);
        parent.accept(new MapReport.ControlFound(control));
    }

    void add(ParamInfo parameter, Via via, Point point, Box box) {
        add(MappedControl.of(pluginCopy.parameters(), parameter, via, point, box));
    }

    /** Passed on when the step is a new one, and every few seconds within it. */
    void progress(String now, int done, int total) {
        if (now.equals(step) && System.nanoTime() - lastProgress < PROGRESS_NANOS) return;
        step = now;
        lastProgress = System.nanoTime();
        parent.accept(new MapReport.StepReached(done == 0 ? step : step + ", " + 100 * done / total + "%"));
    }

    List<MappedControl> all() {
        return Collections.unmodifiableList(controls);
    }

    boolean has(ParamInfo parameter) {
        return controls.stream().anyMatch(control -> control.moves(parameter));
    }

    boolean covers(Point point) {
        return controls.stream().anyMatch(control -> control.box().contains(point));
    }

    /** The parameters that a user can set, and that have no control yet. A program would move all the others. */
    List<ParamInfo> missing() {
        return pluginCopy.parameters().visible().stream()
                .filter(p -> ParameterLookup.isSettable(p) && !p.is(Flag.PROGRAM_CHANGE) && !has(p))
                .toList();
    }
}
