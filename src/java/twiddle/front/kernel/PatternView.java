package twiddle.front.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.Pattern;
import twiddle.pattern.Span;
import twiddle.pattern.Target;

/** A pattern's first bars as SVG, with a lane for each thing that it plays. */
final class PatternView {
    @Limit("Lanes of a pattern that a notebook draws; the rest are left out")
    static final int MAX_LANES = 16;

    private static final int BARS = 4;

    /** More would be a smear, and slow the page. Then only one bar is drawn. */
    private static final int CROWD = 4000;

    private PatternView() {}

    static Html of(Pattern pattern) {
        List<Hap> all = pattern.query(new Span(Ratio.ZERO, Ratio.of(BARS, 1)));
        int bars = all.size() > CROWD ? 1 : BARS;
        Map<String, List<Hap>> lanes = all.stream()
                .filter(hap -> hap.part().begin().doubleValue() < bars)
                .collect(Collectors.groupingBy(
                        hap -> title(hap.controls().target()), LinkedHashMap::new, Collectors.toList()));
        if (lanes.isEmpty()) return Html.of("Nothing in the first %d bars.", bars);
        return Html.of(
                "%s%s",
                lanes.entrySet().stream()
                        .limit(MAX_LANES)
                        .map(lane -> lane(lane.getKey(), lane.getValue(), new Grid(bars)))
                        .toList(),
                lanes.size() > MAX_LANES ? "... and " + (lanes.size() - MAX_LANES) + " more lanes" : "");
    }

    private static Html lane(String title, List<Hap> haps, Grid grid) {
        return Roll.suits(haps) ? Roll.draw(title, haps, grid) : Trace.draw(title, haps, grid);
    }

    private static String title(@Nullable Target target) {
        return target == null ? "" : target.title();
    }
}
