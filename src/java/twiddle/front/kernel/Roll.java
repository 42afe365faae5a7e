package twiddle.front.kernel;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import twiddle.data.Plain;
import twiddle.pattern.Hap;
import twiddle.pattern.Span;
import twiddle.pattern.Target;

/** A piano roll: a row for each semitone, and below those one for each word, such as a keyswitch or a list's entry. */
final class Roll {
    private static final List<String> NOTES = List.of("c", "c#", "d", "eb", "e", "f", "f#", "g", "ab", "a", "bb", "b");
    private static final double ROW = 12;
    private static final double TALLEST = 420;
    private static final int HIGHEST_NOTE = 127;

    private Roll() {}

    static boolean suits(List<Hap> haps) {
        return haps.stream().allMatch(hap -> hap.whole() != null)
                && (haps.stream().allMatch(Roll::isNote)
                        || haps.stream().anyMatch(hap -> hap.value() instanceof String));
    }

    private static boolean isNote(Hap hap) {
        Target target = hap.controls().target();
        return hap.value() instanceof Double pitch
                && pitch >= 0
                && pitch <= HIGHEST_NOTE
                && (target instanceof Target.Notes || (target == null && pitch == Math.rint(pitch)));
    }

    static Html draw(String title, List<Hap> haps, Grid grid) {
        List<String> rows = rows(haps);
        double row = Math.min(ROW, TALLEST / rows.size());
        List<Html> content = new ArrayList<>();
        Set<String> used = haps.stream().map(Roll::name).collect(Collectors.toSet());
        double lastLabel = -ROW;
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).matches("[a-g][#b]-?\\d")) {
                content.add(Html.of(
                        "<rect y=\"%.1f\" width=\"%d\" height=\"%.1f\" opacity=\"0.06\"/>", i * row, Grid.WIDTH, row));
            }
            if (used.contains(rows.get(i)) && i * row - lastLabel >= ROW - 1) {
                content.add(Grid.label((i + 0.5) * row, rows.get(i)));
                lastLabel = i * row;
            }
        }
        for (Hap hap : haps) {
            if (hap.hasOnset() || hap.part().begin().signum() == 0)
                content.add(note(hap, rows.indexOf(name(hap)) * row, row, grid));
        }
        return grid.around(title, rows.size() * row, content);
    }

    private static Html note(Hap hap, double y, double height, Grid grid) {
        Span whole = Objects.requireNonNull(hap.whole());
        double begin = whole.begin().doubleValue();
        double width =
                grid.x(begin + whole.length().doubleValue() * hap.controls().legato()) - grid.x(begin);
        return Html.of(
                """
                <rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="2" fill="%s" opacity="%.2f">\
                <title>%s at %s</title></rect>""",
                grid.x(begin),
                y,
                Math.max(0.5, width - 1),
                height,
                Grid.INK,
                0.25 + 0.75 * hap.controls().velocity(),
                name(hap),
                whole.begin().toString());
    }

    /** From the top down. */
    private static List<String> rows(List<Hap> haps) {
        var range = haps.stream().filter(Roll::isNote).mapToInt(Roll::pitch).summaryStatistics();
        Set<String> rows = new LinkedHashSet<>();
        for (int pitch = range.getMax(); pitch >= range.getMin(); pitch--) rows.add(name(pitch));
        haps.forEach(hap -> rows.add(name(hap)));
        return List.copyOf(rows);
    }

    private static String name(Hap hap) {
        if (isNote(hap)) return name(pitch(hap));
        return hap.value() instanceof String word ? word : Plain.show(hap.value());
    }

    private static int pitch(Hap hap) {
        return (int) Math.round((Double) hap.value());
    }

    private static String name(int pitch) {
        return NOTES.get(pitch % 12) + (pitch / 12 - 1);
    }
}
