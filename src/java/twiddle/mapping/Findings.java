package twiddle.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.mapping.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** The controls found so far. The parent hears of each at once. */
final class Findings {
    private final Specimen specimen;
    private final Journal journal;
    private final List<MappedControl> controls = new ArrayList<>();

    Findings(Specimen specimen, Journal journal) {
        this.specimen = specimen;
        this.journal = journal;
    }

    void add(MappedControl control) {
        controls.add(control);
        journal.write(Journal.Kind.CONTROL, control);
    }

    void add(ParamInfo parameter, Via via, Point point, Box box) {
        add(MappedControl.of(specimen.parameters(), parameter, via, point, box));
    }

    void progress(String step, int done, int total) {
        journal.progress(step, done, total);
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
        return specimen.parameters().visible().stream()
                .filter(p -> Lookup.isSettable(p) && !p.is(Flag.PROGRAM_CHANGE) && !has(p))
                .toList();
    }
}
