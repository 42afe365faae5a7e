package twiddle.wrapper;

import java.util.List;
import java.util.function.Function;
import twiddle.data.Data;
import twiddle.data.Plain;

/**
 * One instance of the wrapper, as its users tell it from the others.
 *
 * @param track empty where the DAW does not say
 * @param plugins their names
 * @param problems what its window warns of
 */
public record InstanceSummary(int number, String track, boolean instrument, List<String> plugins, List<String> problems)
        implements Data {
    /** By its number, or else by its track's name in any letter case. */
    public static <T> List<T> matching(List<T> all, Function<T, InstanceSummary> summary, String wanted) {
        List<T> numbered = all.stream()
                .filter(each -> wanted.equals(Integer.toString(summary.apply(each).number)))
                .toList();
        return numbered.isEmpty()
                ? all.stream()
                        .filter(each -> wanted.equalsIgnoreCase(summary.apply(each).track))
                        .toList()
                : numbered;
    }

    @Override
    public Object data() {
        return Plain.map(
                "instance",
                number,
                "track",
                track,
                "type",
                instrument ? "instrument" : "effect",
                "plugin",
                plugins.isEmpty() ? "none" : plugins.getFirst(),
                "plugins",
                plugins,
                "problems",
                problems);
    }

    @Override
    public String toString() {
        return number + " (" + (track.isEmpty() ? "" : Plain.show(track) + ": ")
                + (plugins.isEmpty() ? "empty" : String.join(", ", plugins)) + ")";
    }
}
