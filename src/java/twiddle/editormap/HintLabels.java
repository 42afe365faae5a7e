package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reading order page by page, and short labels from the home row of which none is the start of another. */
final class HintLabels {
    private static final String HOME_ROW = "asdfghjkl";

    /** Centres this close in height are always in one row. */
    private static final int ROW_PIXELS = 8;

    private HintLabels() {}

    /** Those with a parameter are the ones that get typed, so they have the first labels, which are the shortest. */
    static List<MappedControl> assign(List<MappedControl> controls) {
        Map<Integer, List<MappedControl>> byPage = controls.stream()
                .collect(Collectors.groupingBy(MappedControl::page, TreeMap::new, Collectors.toList()));
        List<MappedControl> ordered = byPage.values().stream()
                .flatMap(page -> inReadingOrder(page).stream())
                .toList();
        List<String> labels = first(ordered.size());
        int nextMapped = 0;
        int nextOther =
                (int) ordered.stream().filter(control -> control.id() != null).count();
        List<MappedControl> labelled = new ArrayList<>();
        for (MappedControl control : ordered)
            labelled.add(control.withHint(labels.get(control.id() != null ? nextMapped++ : nextOther++)));
        return List.copyOf(labelled);
    }

    /** As few as possible are long, and those come last. */
    static List<String> first(int count) {
        List<String> labels = extended("");
        int next = labels.size() - 1;
        while (labels.size() < count) {
            labels.addAll(next, extended(labels.remove(next)));
            next = next == 0 ? labels.size() - 1 : next - 1;
        }
        return labels.subList(0, count);
    }

    private static List<String> extended(String stem) {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < HOME_ROW.length(); i++) labels.add(stem + HOME_ROW.charAt(i));
        return labels;
    }

    private static List<MappedControl> inReadingOrder(List<MappedControl> controls) {
        Comparator<MappedControl> across =
                Comparator.comparingInt(control -> control.point().x());
        List<MappedControl> down = controls.stream()
                .sorted(Comparator.<MappedControl>comparingInt(
                                control -> control.point().y())
                        .thenComparing(across))
                .toList();
        List<MappedControl> ordered = new ArrayList<>();
        for (int start = 0, end = 0; start < down.size(); start = end) {
            while (end < down.size() && isLevel(down.get(start), down.get(end))) end++;
            down.subList(start, end).stream().sorted(across).forEach(ordered::add);
        }
        return ordered;
    }

    private static boolean isLevel(MappedControl first, MappedControl lower) {
        int height = Math.min(first.box().height(), lower.box().height());
        return lower.point().y() - first.point().y() <= Math.max(ROW_PIXELS, height / 2);
    }
}
