package twiddle.render;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import twiddle.engine.Cue;
import twiddle.planner.Part;
import twiddle.planner.Window;

/** A part whose cues are all known beforehand. */
record ListedCues(List<Cue> cues) implements Part {
    ListedCues {
        cues = cues.stream().sorted(Comparator.comparingLong(Cue::frame)).toList();
    }

    @Override
    public void cues(Window window, List<Cue> out) {
        long end = window.end() == null ? window.to() : Math.min(window.to(), window.frameAt(window.end()));
        // No cue compares equal, so the search gives the place of the first one in the window.
        int index = -1
                - Collections.binarySearch(
                        cues, new Cue.Release(window.from()), (cue, key) -> cue.frame() < key.frame() ? -1 : 1);
        for (; index < cues.size() && cues.get(index).frame() < end; index++) out.add(cues.get(index));
    }
}
